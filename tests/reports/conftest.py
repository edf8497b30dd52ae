import zipfile

import pytest

from tests.support import documents


class Files:
    """Copies of the sample's documents in a folder of their own, to be spoilt."""

    def __init__(self, sample_out, folder):
        self.sample_out, self.folder = sample_out, folder
        folder.mkdir()

    def original(self, form):
        """The archive, the name and the bytes of the form's largest document."""
        return max(documents(self.sample_out, form), key=lambda item: len(item[2]))

    def copy(self, form, *changes, name=None):
        """Each change is a pair of bytes; the first of them must be in the document."""
        _, own_name, data = self.original(form)
        for old, new in changes:
            assert old in data
            data = data.replace(old, new, 1)
        return self.write(name or own_name, data)

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return self.folder / name

    def archive(self, name, members):
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, data in members.items():
                archive.writestr(member, data)
        return self.folder / name


@pytest.fixture
def files(sample_out, tmp_path):
    return Files(sample_out, tmp_path / "files")
