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
    forms TEXT NOT NULL,
    request_no INTEGER,
    state TEXT NOT NULL CHECK (state IN ('reserved', 'withheld', 'issued', 'published')),
    moment TEXT NOT NULL,
    problems TEXT,
    name TEXT,
    size INTEGER,
    sha256 TEXT,
    -- Of a sealed archive before its encryption, which only the recipient can undo.
    signed_sha256 TEXT,
    fingerprint TEXT,
    is_simulated INTEGER,
    reason TEXT,
    operator TEXT,
    version TEXT,
    out BLOB,
    awaits_hand_over INTEGER NOT NULL DEFAULT 0,
    UNIQUE (venue, day, recipient, slot, correction),
    UNIQUE (venue, day, recipient, name)
);

CREATE INDEX unpublished ON archives (recipient, id) WHERE state = 'issued';
CREATE INDEX awaiting ON archives (recipient, id) WHERE awaits_hand_over;
CREATE INDEX answers ON archives (venue, request_no) WHERE request_no IS NOT NULL;

CREATE TABLE reports (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    archive_id INTEGER NOT NULL REFERENCES archives,
    position INTEGER NOT NULL,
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
    template_sha256 TEXT NOT NULL,
    PRIMARY KEY (archive_id, position)
);

-- Each run of the on_issue command. One that was interrupted has no result.
CREATE TABLE hand_overs (
    id INTEGER PRIMARY KEY,
    archive_id INTEGER NOT NULL REFERENCES archives,
    moment TEXT NOT NULL,
    succeeded INTEGER,
    output TEXT NOT NULL DEFAULT ''
);

CREATE INDEX hand_overs_of_archive ON hand_overs (archive_id);
