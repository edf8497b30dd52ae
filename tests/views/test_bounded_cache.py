from vypiska.views.engine import bounded_cache


def test_an_answer_is_computed_once(monkeypatch):
    monkeypatch.setattr(bounded_cache, "LIMIT", float("inf"))
    asked = []
    squares = bounded_cache.BoundedCache(lambda n: asked.append(n) or n * n)
    assert [squares[3], squares[3], squares[4]] == [9, 9, 16]
    assert asked == [3, 4]


def test_all_caches_share_one_limit(monkeypatch):
    monkeypatch.setattr(bounded_cache, "LIMIT", 10)
    doubles, squares = (
        bounded_cache.BoundedCache(lambda n: 2 * n),
        bounded_cache.BoundedCache(lambda n: n * n),
    )
    for n in range(50):
        assert (doubles[n], squares[n]) == (2 * n, n * n)
        assert len(doubles) + len(squares) <= 10
