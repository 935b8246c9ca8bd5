from codlib._core.drafts import Remembered


def test_a_draft_is_never_kept_and_never_given_for_what_is_known_in_full():
    calls = []

    @Remembered
    def third(size, *, draft):
        calls.append(size)
        return round(size / 3, 1 if draft else 3)

    assert third(1, draft=True) == (0.3, True)
    assert third(1) == third(1, draft=True) == (0.333, False)
    for size in range(2, 9):  # the one in constant use outlasts the others
        third(size)
        third(1)
    assert calls == [1, *range(1, 9)]
    assert third(2, draft=True) == (0.7, True)
