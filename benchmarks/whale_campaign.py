"""The whale's groups against simulated individuals: python -m benchmarks.whale_campaign

The tests make this comparison for other campaigns. A month without feeding in autumn shows a gap
between the two, and to measure it takes six times as many whales as the tests can afford.
"""

from tests.whale.both_ways import both_ways, populations

MID_OCTOBER = 183  # days after the count in spring
DAYS = 30

if __name__ == "__main__":
    replicates = populations(count=24, founders=100)  # with the seeds 0 to 23
    losses = zip(*both_ways(replicates, MID_OCTOBER, [1] * DAYS, expenditure=0), strict=True)
    print(f"The share of the females that is missing after {DAYS} days without feeding:")
    for year, (groups, individuals, error) in enumerate(losses, 1):
        print(
            f"Year {year}: {groups:.2%} in groups, and {individuals:.2%} ± {error:.2%} among "
            f"individuals; the groups differ by {groups / individuals - 1:+.0%}, or "
            f"{abs(groups - individuals) / error:.1f} standard errors"
        )
