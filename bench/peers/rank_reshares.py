"""What an analyst would write in pandas: the most reshared accounts of a folder of exports."""

import pathlib

import pandas
import peer


def prepare(order):
    def work():
        # Ids are read as text, since a column with empty cells would become floats and round them.
        options = {"dtype": {"story": str, "user": str, "parent": str}, "usecols": order["columns"]}
        paths = sorted(pathlib.Path(order["path"]).iterdir())
        shares = pandas.concat(pandas.read_csv(path, **options) for path in paths)
        return list(shares["parent"].value_counts().index[: order["budget"]])

    return work


peer.serve(prepare)
