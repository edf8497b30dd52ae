-- `moment` is the run's time, which --now may fix. `recorded_at` is always the clock's.
ALTER TABLE archives ADD COLUMN recorded_at TEXT;
ALTER TABLE archives ADD COLUMN published_at TEXT;
-- A held archive stays in the state issued, and is neither staged nor delivered.
ALTER TABLE archives ADD COLUMN is_held INTEGER NOT NULL DEFAULT 0;
ALTER TABLE archives ADD COLUMN released_by TEXT;
ALTER TABLE archives ADD COLUMN is_paper INTEGER NOT NULL DEFAULT 0;
-- The address that a request names, in place of the firm's own.
ALTER TABLE archives ADD COLUMN address TEXT;
ALTER TABLE archives ADD COLUMN pruned_at TEXT;
-- As JSON: what it was made from, and what it was last compared with.
ALTER TABLE archives ADD COLUMN made_from TEXT;
ALTER TABLE archives ADD COLUMN compared_with TEXT;
ALTER TABLE archives ADD COLUMN is_changed INTEGER NOT NULL DEFAULT 0;
-- The journal counts its changes. These are the counts at its issue and at its latest change.
ALTER TABLE archives ADD COLUMN first_serial INTEGER NOT NULL DEFAULT 0;
ALTER TABLE archives ADD COLUMN serial INTEGER NOT NULL DEFAULT 0;

CREATE INDEX changes ON archives (serial);
CREATE INDEX names ON archives (name);

-- One sending of an archive by one channel, which its hand-overs attempt. A resend has a reason.
CREATE TABLE deliveries (
    archive_id INTEGER NOT NULL REFERENCES archives,
    position INTEGER NOT NULL,
    channel TEXT NOT NULL,
    reason TEXT,
    operator TEXT NOT NULL,
    is_open INTEGER NOT NULL,
    PRIMARY KEY (archive_id, position)
);

CREATE INDEX open_deliveries ON deliveries (archive_id) WHERE is_open;

ALTER TABLE hand_overs ADD COLUMN delivery INTEGER NOT NULL DEFAULT 0;
ALTER TABLE hand_overs ADD COLUMN recorded_at TEXT;
ALTER TABLE hand_overs ADD COLUMN address TEXT;

CREATE TABLE receipts (
    id INTEGER PRIMARY KEY,
    archive_id INTEGER NOT NULL REFERENCES archives,
    moment TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    is_rejected INTEGER NOT NULL,
    note TEXT,
    operator TEXT NOT NULL,
    -- How many deliveries the archive had by then.
    deliveries INTEGER NOT NULL
);

CREATE INDEX receipts_of_archive ON receipts (archive_id);

-- A copy of the firms' addresses, for the commands that open no database.
CREATE TABLE addresses (
    venue TEXT NOT NULL,
    recipient TEXT NOT NULL,
    address TEXT,
    PRIMARY KEY (venue, recipient)
);

-- One row. OUT's record bears the same token; until it is known to, the old one counts too.
CREATE TABLE pairing (token TEXT, old_token TEXT, out BLOB);

INSERT INTO pairing (out) VALUES (
    (SELECT out FROM archives WHERE out IS NOT NULL ORDER BY id DESC LIMIT 1)
);

INSERT INTO deliveries
SELECT id, 0, 'on_issue', NULL, operator, awaits_hand_over FROM archives
WHERE awaits_hand_over OR id IN (SELECT archive_id FROM hand_overs);

UPDATE archives SET published_at = moment, first_serial = 1, serial = 1
WHERE state IN ('issued', 'published');

DROP INDEX awaiting;
ALTER TABLE archives DROP COLUMN awaits_hand_over;
ALTER TABLE archives DROP COLUMN out;
