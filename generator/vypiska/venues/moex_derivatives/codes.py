"""The venue's code lists, gathered from the modules of `forms`, which each keep their own."""

from vypiska.plugin import SHARED_CODE_LISTS, CodeList, Codes
from vypiska.venues.moex_derivatives.packages import SUBJECTS

CODE_LISTS: dict[str, CodeList] = {
    **SHARED_CODE_LISTS,
    "one_zero": Codes({True: 1, False: 0}),
    "one_else_zero": Codes({True: 1, False: 0}, if_empty="0"),
}
for _subject in SUBJECTS:
    assert CODE_LISTS.keys().isdisjoint(_subject.CODE_LISTS), "two code lists share a name"
    CODE_LISTS |= _subject.CODE_LISTS
