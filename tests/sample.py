"""One venue's rows of the sample, which a test changes before they are loaded."""

import csv
from functools import cache

import vypiska
from tests.support import DAY, NOW, ROOT, Market, csv_rows, documents, flattened, members

EQUITIES, DERIVATIVES, CURRENCIES = "moex-equities", "moex-derivatives", "moex-fx"
FIRST_FIRMS = {
    "orex": "NORD",
    "spb": "NORD",
    EQUITIES: "MC0000100000",
    DERIVATIVES: "NB00",
    CURRENCIES: "MB0000100000",
}


@cache
def _stored_rows():
    return [
        (path.name.partition(".")[0], row)
        for path in sorted((ROOT / "sample_db").glob("*.csv"))
        for row in csv.DictReader(path.read_text("utf-8").splitlines())
    ]


class Sample(Market):
    """It has no control totals, so trades can be added."""

    def __init__(self, folder, db, venue):
        super().__init__(folder, db, venue)
        self.tables.clear()
        self.first_firm, self.outcome = FIRST_FIRMS[venue], None
        for table, row in _stored_rows():
            if row.get("venue", venue) == venue:
                self.tables[table].append(dict(row))
        for closing in self.tables["closings"]:
            closing.update(trade_count="", trade_quantity="")

    def find(self, table, **key):
        rows = self.tables[table]
        return [row for row in rows if all(str(row.get(n)) == str(v) for n, v in key.items())]

    def row(self, table, **key):
        (found,) = self.find(table, **key)
        return found

    def change(self, table, key, **columns):
        """Changes every row that is like `key`."""
        assert self.find(table, **key), (table, key)
        for row in self.find(table, **key):
            row.update(columns)

    def copy(self, table, key, **columns):
        """Adds a changed copy of every row that is like `key`."""
        assert self.find(table, **key), (table, key)
        self.tables[table] += [row | columns for row in self.find(table, **key)]

    def remove(self, table, **key):
        gone = self.find(table, **key)
        assert gone, (table, key)
        self.tables[table] = [row for row in self.tables[table] if row not in gone]

    def issue(self, *forms, day=DAY, firm=None):
        """Makes a firm's forms, or all of them, in a run that must go through."""
        options = {"firms": [firm or self.first_firm], "forms": forms, "venues": [self.venue]}
        self.outcome = self.generate(day, now=NOW.replace(day=2), jobs=1, **options)
        assert self.outcome.errors == []
        return self

    def shown(self, form, element="RECORDS", *, name="", **where):
        """Returns the rows like `where` in the issued documents with `name` in their names."""
        if self.outcome is None:
            self.issue(form)
        if self.venue == DERIVATIVES:
            rows = csv_rows(self.out, form)
        else:
            named = (data for _, own, data in documents(self.out, form) if name in own)
            rows = [row for data in named for row in flattened(data, element)]
        return [row for row in rows if all(row.get(n) == str(v) for n, v in where.items())]

    def fields(self, names, form, element="RECORDS", **where):
        """Returns some fields of the one such row; a single field, by itself."""
        (row,) = self.shown(form, element, **where)
        values = tuple(row.get(name) for name in names.split())
        return values if len(values) > 1 else values[0]

    def lines(self, form):
        """Returns the rows of an issued file with tabs and no heading, by the columns' names."""
        names = [field.name for field in vypiska.list_fields(form)]
        return [
            dict(zip(names, line.split("\t"), strict=True))
            for _, _, data in documents(self.out, form)
            for line in data.decode("cp1251").splitlines()
        ]

    def text_for(self, firm):
        found = members(self.out, f"*/*/{firm}/*.zip")
        return b"".join(data for _, _, data in found).decode("cp1251", "replace")
