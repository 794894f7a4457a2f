"""What runs first on a Dask worker: the check that its wecol is the same as the caller's.

Other versions of wecol call `carry_out` too, so its name and its arguments must stay as they are.
"""

import hashlib
import pickle
from functools import cache
from importlib import metadata, util
from pathlib import Path

_PACKAGES = ("wecol", "wecol_io", "wecol_ref", "wecol_solvers", "solvers", "proofs_checks")
_LIBRARIES = ("numpy", "ortools")


@cache
def this_release() -> tuple[str, str]:
    """Identify this wecol. The version alone would not do, as many commits share one.

    Returns:
        The version, which is empty if wecol is not installed but only on the path, and a digest
        of the source.
    """
    home, digest = Path(__file__).parents[3], hashlib.sha256()
    for package in _PACKAGES:
        for file in sorted((home / package).rglob("*.py"), key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    try:
        return metadata.version("wecol-ref"), digest.hexdigest()
    except metadata.PackageNotFoundError:
        return "", digest.hexdigest()


def carry_out(version: str, digest: str, call: bytes) -> bytes | None:
    """Make a call for another process, if that has the same wecol.

    Args:
        version: The first part of the caller's `this_release()`.
        digest: The second part.
        call: A pickled function with no parameters.

    Returns:
        Its pickled result, or None if this is another wecol.

    Raises:
        ModuleNotFoundError: If a library that the solver needs is missing here.

    Examples:
        >>> pickle.loads(carry_out(*this_release(), pickle.dumps(list)))
        []
        >>> print(carry_out("0.0.1", "another digest", pickle.dumps(list)))
        None
    """
    own_version, own_digest = this_release()
    if digest != own_digest or (version and own_version and version != own_version):
        return None
    for library in _LIBRARIES:
        if not util.find_spec(library):
            raise ModuleNotFoundError(f"No module named {library!r}", name=library)
    return pickle.dumps(pickle.loads(call)())
