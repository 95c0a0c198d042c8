using HsCheck;

namespace StateMachineTests;

public sealed record Lift(int Floor, bool Open, bool Moving)
{
    public IEnumerable<Lift> Moves(bool hasInterlock)
    {
        if (!Moving)
            yield return this with { Open = !Open };
        if (!Moving && !(Open && hasInterlock))
            yield return this with { Moving = true };
        if (Moving && Floor < 3)
            yield return this with { Floor = Floor + 1, Moving = false };
        if (Moving && Floor > 0)
            yield return this with { Floor = Floor - 1, Moving = false };
    }
}

public sealed class LiftTests
{
    private static readonly Spec Requirements = Spec.Parse(
        """
        check shut-while-moving: AG (Moving -> !Open)
        check can-come-home: AG EF (Floor = 0 & Open)
        """
    );

    [Fact]
    public void TheLiftMeetsItsRequirements()
    {
        KripkeStructure lift = KripkeStructure.Explore([new Lift(0, false, false)], state => state.Moves(hasInterlock: true));
        Requirements.Check(lift, new CheckOptions { DenyWarnings = true }).ThrowIfFailed();
    }

    [Fact]
    public void WithoutTheInterlockItLeavesWithItsDoorOpen()
    {
        Report report = Requirements.Check(KripkeStructure.Explore([new Lift(0, false, false)], state => state.Moves(false)));
        Assert.Equal([false, true], report.Results.Select(result => result.Passed));
        Assert.Equal(3, report.Results[0].Counterexample!.Track.Count);
    }
}
