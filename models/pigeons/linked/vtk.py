"""The kernel beside a neighbour as a VTK file, for ParaView."""

import tempfile
from pathlib import Path

import numpy as np

from models.core.inputs import InputError
from models.core.messages import N_
from models.core.viability.feedback import followed_margin
from models.core.viability.grid import nodes_of
from models.core.viability.refinement import kernel_of
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import levels_of
from models.pigeons.linked.sites import Sites

# A hexahedron's corners as steps in total, adult share and neighbours, in VTK's order.
CORNERS = [(i, j, k) for k in (0, 1) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]


def kernel_vtk(inputs: PigeonInputs) -> bytes:
    """Write the band, in juveniles, adults and neighbours, as the bytes of a VTK file.

    The kernel is where the field `margin` is 0 or more.
    """
    import meshio  # Here, since nothing else needs it.

    if inputs.sites != "neighbour":
        reason = N_("Only a site with a neighbour has a three-dimensional kernel.")
        raise InputError({"sites": reason})
    kernel = kernel_of(Sites.of(inputs), levels_of(inputs)[-1])
    nodes = nodes_of(kernel.margin.axes)
    total, share, neighbours = nodes.reshape(-1, 3).T
    birds = inputs.capacity * np.column_stack([total * (1 - share), total * share, neighbours])
    index, last = np.arange(len(birds)).reshape(nodes.shape[:3]), len(nodes) - 1
    corners = [index[i : last + i, j : last + j, k : last + k].ravel() for i, j, k in CORNERS]
    cells = [("hexahedron", np.column_stack(corners))]
    margin = followed_margin(kernel, nodes).ravel()
    values = {"margin": margin.astype(np.float32), "viable": (margin >= -1e-9).astype(np.int32)}
    mesh = meshio.Mesh(birds.astype(np.float32), cells, point_data=values)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "kernel.vtk")
        meshio.write(path, mesh, file_format="vtk42")
        return path.read_bytes()
