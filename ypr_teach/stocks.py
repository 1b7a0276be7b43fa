"""The example stocks. Their parameters are old and serve for teaching, not for advice today."""

import numpy as np
from scipy.special import expit

from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.models.stock import LengthStock, Stock

threadfin_bream = Stock(
    Winf=286,
    K=0.37,
    M=1.1,
    t0=-0.2,
    tr=0.4,
    name="Threadfin bream",
    source="Nemipterus marginatus, as given in the examples of the R package TropFishR",
)

ponyfish = Stock(
    Winf=64,
    K=1.0,
    M=1.8,
    t0=-0.2,
    tr=0.2,
    name="Ponyfish",
    source="Leiognathus splendens; Pauly (1980), through TropFishR",
)

north_sea_haddock = Stock(
    Winf=1209,
    K=0.2,
    M=0.2,
    t0=-1.066,
    tr=1.0,
    name="North Sea haddock",
    source="Ricker (1975), at second hand",
)

swordfish = LengthStock(
    Linf=309,
    K=0.0949,
    M=0.18,
    Lr=90,
    Lc=120,
    name="Swordfish",
    source="Xiphias gladius; Berkeley & Houde (1980), through TropFishR. Lc is approximate",
)

# With it go L∞ = 23.1 cm and K = 0.59 per year.
goatfish_lengths = LengthSample(
    length=np.arange(6.5, 24),
    count=[3, 143, 271, 318, 416, 488, 614, 613, 493, 278, 93, 73, 7, 2, 2, 0, 1, 1],
    name="Goatfish",
    source="Upeneus vittatus in Manila Bay; Ziegler (1979), through TropFishR",
)

icelandic_cod = AgeTable(
    age=[3, 4, 5, 6, 7, 8, 9, 10, 11],
    selection=[0.064, 0.326, 0.626, 0.903, 1.099, 1.124, 1.124, 1.124, 1.124],
    weight=[1310, 1897, 2473, 3155, 3784, 5671, 7230, 9780, 9723],
    M=0.2,
    name="Icelandic cod",
    source="Stefánsson (2016)",
)

_age = np.arange(1, 15)
simulated_cod = AgeTable(
    age=_age,
    selection=expit(1.1 * (_age - 5)),
    weight=0.02 * (160 * (1 - np.exp(-0.1 * _age))) ** 3,
    M=0.2,
    maturity=expit(2 * (_age - 5.5)),
    name="Simulated cod-like stock",
    source="Made up, with the parameters of Stefánsson's tutor-web course",
)
