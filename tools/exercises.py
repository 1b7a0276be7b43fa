"""Turn a notebook of solutions into the student's notebook of exercises.

Two cell tags say how. A cell tagged ``solution`` is left out. A cell tagged ``answer`` must end
in ``check("3.2", name)``, and is replaced by a blank for ``name``, followed by a cell of hints.
"""

import ast
import copy
import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

HOW_TO = """\
Run the set-up cell below first. Then, in each exercise, put your working in place of the \
three dots and run the cell: `check` says how you did. If you are stuck, run the `hint` cell and \
open one hint at a time, or go on to the next exercise, since none depends on another.

Give numbers to two digits or more. The worked answers are in the folder `solutions`, unless your \
teacher is holding them back."""


def checked_name(source: str) -> tuple[str, str]:
    """The exercise's number and the answer's name, from an answer cell's last line."""
    match ast.parse(source).body[-1]:
        case ast.Expr(ast.Call(ast.Name("check"), [ast.Constant(str(number)), ast.Name(name)])):
            return number, name
    raise ValueError(f'An answer cell must end in check("3.2", name):\n{source}')


def blank(source: str) -> str:
    """An answer cell with nothing left but the name, or the first line of the function."""
    number, name = checked_name(source)
    start = f"{name} = ...\n"
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef) and node.name == name:
            start = f"def {name}({ast.unparse(node.args)}):\n    return ...\n\n"
    return f'{start}\ncheck("{number}", {name})'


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
        elif cell.cell_type == "code":
            source = re.sub(r"(from ypr_teach import .*check)", r"\1, hint", cell.source)
            notebook.cells.append(new_code_cell(source, id=cell.id))
        else:
            notebook.cells.append(cell)
    return notebook
