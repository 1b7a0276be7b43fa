"""Turn a notebook of solutions into the student's notebook of exercises.

Three cell tags say how. A cell tagged ``solution`` is left out. A cell tagged ``answer`` must end
in ``check("3.2", name)``, and is replaced by a blank for ``name``, followed by a cell of hints.
A cell tagged ``marking`` gets a cell before it, for the student to write in.
"""

import ast
import copy
import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

HOW_TO = """\
Run the set-up cell below first. Then, in each exercise, replace the three dots with your \
calculation, and run the cell: `check` tells you whether it is right. If you need help, run the \
`hint` cell and open one hint at a time, or go on to the next exercise. Leave the lines marked \
`# given` as they are: they let you work in any order.

Give at least two significant digits. A number with a unit or a % needs quotes, as in `"4.5 kg"`. \
The worked answers are in the folder `solutions`, unless your teacher gives them out later."""
HOW_FAR = """\
## Your progress

Save this notebook, and then run the next cell. It reads every set that you have saved. On Binder, \
download the notebook too: if you upload it later, its answers are included again."""
PLAIN_WORDS = "from ypr_teach.checks import explain_errors, progress"
WRITE_HERE = "*Double-click here, write your answer, and press Shift + Enter.*"


def checked_name(source: str) -> tuple[str, str]:
    """The exercise's number and the answer's name, from an answer cell's last line."""
    match ast.parse(source).body[-1]:
        case ast.Expr(ast.Call(ast.Name("check"), [ast.Constant(str(number)), ast.Name(name)])):
            return number, name
    raise ValueError(f'An answer cell must end in check("3.2", name):\n{source}')


def blank(source: str) -> str:
    """An answer cell with only its lines marked ``# given``, and the name or the ``def`` line."""
    number, name = checked_name(source)
    given = "".join(f"{line}\n" for line in source.splitlines() if line.endswith("# given"))
    start = "...\n" if re.search(rf"\b{name} =", given) else f"{name} = ...\n"
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef) and node.name == name:
            start = f"def {name}({ast.unparse(node.args)}):\n    return ...\n\n"
    if given:
        start = given + ("\n\n" if start.startswith("def ") else "\n") + start
    return f'{start}\ncheck("{number}", {name})'


def set_up(source: str) -> str:
    """The set-up cell, with what only the student needs: hints, explorers and plain words."""
    (line,) = re.findall(r"^from ypr_teach import .*", source, re.MULTILINE)
    names = sorted({*line.split(" import ")[1].split(", "), "explore", "hint"})
    source = source.replace(line, f"from ypr_teach import {', '.join(names)}\n{PLAIN_WORDS}")
    imports = [x for x in ast.parse(source).body if isinstance(x, ast.Import | ast.ImportFrom)]
    lines, end = source.split("\n"), imports[-1].end_lineno or 0
    call = "explain_errors()  # adds plain words under each of Python's error messages"
    return "\n".join([*lines[:end], "", call, *lines[end + 1 :]])


def exercises_from(solutions: NotebookNode) -> NotebookNode:
    """The same notebook with no answers and no outputs."""
    notebook = copy.deepcopy(solutions)
    title, *rest = notebook.cells
    title.source = title.source.replace("# Solutions", "# Exercises", 1)
    notebook.cells = [title, new_markdown_cell(HOW_TO, id="how-to")]
    for cell in rest:
        tags = cell.metadata.get("tags", [])
        if "answer" in tags:
            hint = f'hint("{checked_name(cell.source)[0]}")'
            notebook.cells += [
                new_code_cell(blank(cell.source), id=cell.id),
                new_code_cell(hint, id=f"{cell.id}-hint"),
            ]
        elif "solution" in tags:
            continue
        elif "marking" in tags:
            notebook.cells += [new_markdown_cell(WRITE_HERE, id=f"{cell.id}-yours"), cell]
        elif cell.cell_type == "code":
            is_first = not any(earlier.cell_type == "code" for earlier in notebook.cells)
            source = set_up(cell.source) if is_first else cell.source
            notebook.cells.append(new_code_cell(source, id=cell.id))
        else:
            notebook.cells.append(cell)
    notebook.cells += [
        new_markdown_cell(HOW_FAR, id="how-far"),
        new_code_cell("progress()", id="progress"),
    ]
    return notebook
