"""GeoJSON, shapefiles and GeoPackages as tables: a row for each feature, with its shape as WKT."""

import json
import warnings
import zipfile
from pathlib import Path
from typing import Any

from codlib._core.errors import InputError, naming, quote, unknown_name
from codlib.readers._tables.files import contents
from codlib.readers._tables.text import Text

GEOMETRY = "geometry"
_JSON, _GIS = (".geojson", ".json"), (".shp", ".gpkg")

Features = tuple[list[Any], list[dict[str, Any]], str | None]  # shapes, properties, their system


def holds_features(path: Path) -> bool:
    if path.suffix.lower() == ".zip" and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return any(name.lower().endswith(".shp") for name in archive.namelist())
    return path.suffix.lower() in (*_JSON, *_GIS)


def feature_rows(
    path: Path, most_bytes: int, encoding: str | None, layer: str | None
) -> list[list[str]]:
    """The header, then the rows. Shapes are in degrees if the file names its reference system."""
    from codlib._core.projections import in_degrees  # here, as only places need shapely

    if path.suffix.lower() in _JSON:
        shapes, properties, system = _geojson(path, most_bytes, encoding)
    else:
        list(contents(path, most_bytes))  # which refuses a file that is missing or too large
        shapes, properties, system = _gis(path, layer)
    with naming(path):
        shapes = list(in_degrees(shapes, system)) if system and shapes else shapes
    names = list(dict.fromkeys(name for each in properties for name in each))
    return [[GEOMETRY, *names]] + [
        ["NA" if shape is None else shape.wkt, *(_cell(each.get(name)) for name in names)]
        for shape, each in zip(shapes, properties, strict=True)
    ]


def _cell(value: Any) -> str:
    return "" if value is None or value != value else str(value)


def _geojson(path: Path, most_bytes: int, encoding: str | None) -> Features:
    from shapely.geometry import shape

    texts = [Text(each, encoding).whole() for each in contents(path, most_bytes)]
    number = 0
    try:
        whole = json.loads("".join(texts))
        lone = whole if whole["type"] == "Feature" else {"geometry": whole}
        shapes, properties = [], []
        for feature in whole["features"] if whole["type"] == "FeatureCollection" else [lone]:
            number += 1
            shapes.append(shape(feature["geometry"]) if feature["geometry"] else None)
            properties.append(dict(feature.get("properties") or {}))
        return shapes, properties, (whole.get("crs") or {}).get("properties", {}).get("name")
    except Exception as error:  # shapely and json raise many kinds
        where = f", feature {number}," if number else ""
        raise InputError(
            f"{path}{where} is not valid GeoJSON ({quote(error)}): export it again"
        ) from None


def _gis(path: Path, layer: str | None) -> Features:
    import shapely

    try:
        import pyogrio
    except ImportError:
        raise InputError(
            f'{path} needs the extra for GIS files: add it with pip install ".[gis]" in codlib\'s '
            "folder, or export the layer as GeoJSON"
        ) from None
    try:
        with warnings.catch_warnings(action="ignore"):
            layers = [name for name, kind in pyogrio.list_layers(path.resolve()) if kind]
            if layer is None and len(layers) > 1:
                raise InputError(
                    f"{path} has the layers {quote(', '.join(layers))}: choose one with sheet"
                )
            if layer is not None and layer not in layers:
                raise InputError(f"{path}: {unknown_name('layer', layer, layers)}")
            about, _, shapes, columns = pyogrio.raw.read(
                path.resolve(), layer or layers[0], datetime_as_string=True
            )
    except (RuntimeError, IndexError) as error:
        raise InputError(
            f"{path} cannot be read as a map layer ({quote(error)}): keep a shapefile's .shx, "
            ".dbf and .prj beside it, or export it again"
        ) from None
    rows = [[column[i] for column in columns] for i in range(len(shapes))]
    properties = [dict(zip(about["fields"], row, strict=True)) for row in rows]
    return list(shapely.from_wkb(shapes, on_invalid="ignore")), properties, about["crs"]
