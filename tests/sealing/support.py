"""The settings with which the tests seal and open."""

import vypiska


def sealing(keys, **more):
    own = {"key": keys / "exchange.key", "certificate": keys / "exchange.pem", "certificates": keys}
    return vypiska.Settings(seal=vypiska.SealSettings(**{"always": True} | own | more))


def opening(keys, firm="AAA", signer="exchange"):
    own = {"key": keys / f"{firm}.key", "certificate": keys / f"{firm}.pem"}
    return vypiska.Settings(seal=vypiska.SealSettings(**own, signer=keys / f"{signer}.pem"))


def statuses(outcome):
    return [package.status for package in outcome.packages]
