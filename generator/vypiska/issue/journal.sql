-- An archive goes from reserved (or withheld) to issued, once its bytes are kept and staged,
-- and to published, once they are in the recipient's folder.
CREATE TABLE archives (
    id INTEGER PRIMARY KEY,
    venue TEXT NOT NULL,
    day TEXT NOT NULL,
    recipient TEXT NOT NULL,
    slot TEXT NOT NULL,
    correction INTEGER NOT NULL,
    cut TEXT NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('reserved', 'withheld', 'issued', 'published')),
    moment TEXT NOT NULL,
    problems TEXT,
    name TEXT,
    size INTEGER,
    sha256 TEXT,
    fingerprint TEXT,
    is_simulated INTEGER,
    reason TEXT,
    operator TEXT,
    version TEXT,
    out TEXT,
    UNIQUE (venue, day, recipient, slot, correction),
    UNIQUE (venue, day, recipient, name)
);

CREATE INDEX unpublished ON archives (id) WHERE state = 'issued';

CREATE TABLE reports (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    archive_id INTEGER NOT NULL REFERENCES archives,
    position INTEGER NOT NULL,
    template_sha256 TEXT,
    UNIQUE (archive_id, position)
);

CREATE TABLE members (
    archive_id INTEGER NOT NULL REFERENCES archives,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    form TEXT NOT NULL,
    number INTEGER NOT NULL REFERENCES reports,
    records INTEGER NOT NULL,
    size INTEGER NOT NULL,
    sha256 TEXT NOT NULL,
    PRIMARY KEY (archive_id, position)
);
