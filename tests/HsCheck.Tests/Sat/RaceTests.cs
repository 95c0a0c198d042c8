using HsCheck.Resources;

namespace HsCheck.Tests.Sat;

public sealed class RaceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheFirstAnswerCountsAndTheLoserStops(bool takesTurns)
    {
        Run(takesTurns, Endless, budget => Working(budget, "rival")).Should().Be("rival");
        Run(takesTurns, budget => Working(budget, "leader"), Endless).Should().Be("leader");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OneThatRunsOutOfMemoryLeavesTheOtherToGoOn(bool takesTurns)
    {
        Run(
                takesTurns,
                budget => Working(budget, "", OutOfMemory),
                budget => Working(budget, "") + Working(budget, "") + Working(budget, "rival")
            )
            .Should()
            .Be("rival");
        Run(takesTurns, budget => Working(budget, "leader"), _ => throw OutOfMemory).Should().Be("leader");
        Action both = () => Run(takesTurns, _ => throw OutOfMemory, _ => throw OutOfMemory);
        both.Should().Throw<LimitReachedException>();
    }

    [Fact]
    public void AFaultOfTheRivalIsNotLost()
    {
        Action race = () => Run(takesTurns: false, Endless, _ => throw new InvalidOperationException("second check"));
        race.Should().Throw<InvalidOperationException>();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SideWorkRunsOnTheLeadersCoreUnlessTheyTakeTurnsAndItsAnswerEndsTheMainWork(bool takesTurns)
    {
        var budget = new Budget(TimeSpan.FromMinutes(1));
        (int leader, int slices, HashSet<int> workers) = (Environment.CurrentManagedThreadId, 0, []);
        using var race = new Race(budget, takesTurns, headStart: 100_000, sideShare: 1);

        race.Run(() => Endless(budget), own => () => Rival(own)).Should().Be("side work");
        (slices, workers.Single() == leader).Should().Be((100, !takesTurns));

        string Rival(Budget own)
        {
            try
            {
                return own.Beside(() => Endless(own), Slice, () => Volatile.Read(ref slices) == 100);
            }
            catch (OvertakenException)
            {
                return "side work";
            }
        }

        long? Slice()
        {
            if (slices == 100)
                return null;
            workers.Add(Environment.CurrentManagedThreadId);
            Interlocked.Increment(ref slices);
            return 10_000;
        }
    }

    private static LimitReachedException OutOfMemory => LimitReachedException.Memory(1 << 20);

    private static string Run(bool takesTurns, Func<Budget, string> leader, Func<Budget, string> rival)
    {
        var budget = new Budget(TimeSpan.FromMinutes(1));
        using var race = new Race(budget, takesTurns, headStart: 100_000, sideShare: 1);
        return race.Run(() => leader(budget), own => () => own.Beside(() => rival(own), () => null, () => false));
    }

    private static string Endless(Budget budget)
    {
        while (true)
            budget.Spend(1_000);
    }

    private static string Working(Budget budget, string answer, Exception? fault = null)
    {
        for (int step = 0; step < 10_000; step++)
            budget.Spend(1_000);
        return fault is null ? answer : throw fault;
    }
}
