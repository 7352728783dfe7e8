"""Prints the local compliances that crates/fe/src/disc/edge.rs adds at a disc's loaded edge.

A plane-strain strip of unit thickness and unit plane-strain modulus is loaded at one end, first by
a force on a node and then by the same force spread as in Saint-Venant's beam. The figures are the
differences between the two.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
LAYERS, COLUMNS, LENGTH, POISSON = 6, 36, 1 / 12, 0.3
PITCH = 3 * LAYERS + 2
SIZE = 2 * PITCH * COLUMNS
NATURAL = [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]


def slopes(x: float, y: float, a: int, b: int) -> tuple[float, float]:
    """The natural derivatives of the serendipity function of the node at (a, b)."""
    p, q = 1 + a * x, 1 + b * y
    if a == 0:
        return -x * q, b * (1 - x * x) / 2
    if b == 0:
        return a * (1 - y * y) / 2, -y * p
    return a * q * (2 * a * x + b * y) / 4, b * p * (a * x + 2 * b * y) / 4


def stiffness() -> Array:
    """The strip's stiffness with its far end clamped: eight-node elements, 2 x 2 points."""
    shear = (1 - POISSON) / 2
    lame = 2 * shear * POISSON / (1 - 2 * POISSON)
    law = np.array([[lame + 2 * shear, lame, 0], [lame, lame + 2 * shear, 0], [0, 0, shear]])
    element = np.zeros((16, 16))
    for x, y in np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]) / np.sqrt(3):
        by_s, by_n = np.array([slopes(x, y, *node) for node in NATURAL]).T
        strain = np.zeros((3, 16))
        strain[0, ::2] = strain[2, 1::2] = by_s * 2 / LENGTH
        strain[1, 1::2] = strain[2, ::2] = by_n * 2 * LAYERS
        element += strain.T @ law @ strain * LENGTH / LAYERS / 4
    matrix = np.zeros((SIZE + 2 * PITCH, SIZE + 2 * PITCH))
    for column, layer in np.ndindex(COLUMNS, LAYERS):
        left, middle = (
            column * PITCH + 2 * layer,
            column * PITCH + 2 * LAYERS + 1 + layer,
        )
        nodes = np.r_[left : left + 3, middle : middle + 2, left + PITCH : left + PITCH + 3]
        dofs = np.c_[2 * nodes, 2 * nodes + 1].ravel()
        matrix[np.ix_(dofs, dofs)] += element
    return matrix[:SIZE, :SIZE]


def traction(coefficients: list[float], axis: int) -> Array:
    """Nodal forces for a polynomial in the end face's height, which runs from -1 to 1."""
    forces = np.zeros(SIZE)
    for x, weight in [(-(0.6**0.5), 5 / 9), (0, 8 / 9), (0.6**0.5, 5 / 9)]:
        shapes = np.array([x * (x - 1) / 2, 1 - x * x, x * (x + 1) / 2]) * weight / LAYERS
        for layer in range(LAYERS):
            y = (2 * layer + 1 + x) / LAYERS - 1
            value = sum(c * y**power for power, c in enumerate(coefficients))
            forces[4 * layer + axis : 4 * layer + 6 : 2] += value * shapes
    return forces


def main() -> None:
    """Compares the two loadings."""
    flexibility, unit = np.linalg.inv(stiffness()), np.eye(SIZE)
    push = traction([0.5, 1.5], 0)
    far = unit[0] - traction([0.5, -1.5], 0)
    print("inset  along the force  across it  far corner: pushed  pulled")
    for column in range(4):
        inset, node = column * LENGTH, column * PITCH + 2 * LAYERS
        along, across = flexibility[2 * node], flexibility[2 * node + 1]
        pull = traction([0.75, 0, -0.75], 1) - traction([0, 3 * inset], 0)
        direct = across[2 * node + 1] - pull @ flexibility @ pull
        cross = across[2 * node] - push @ flexibility @ pull
        print(f"{inset:5.2f} {direct:16.2f} {cross:10.2f} {far @ along:19.3f} {far @ across:7.3f}")


if __name__ == "__main__":
    main()
