using HsCheck.Input;
using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>One way in which a path from an initial state can end in a failure: what its last states are like.</summary>
/// <param name="Place">The sentence's place.</param>
internal sealed record Failure(Origin Place)
{
    /// <summary>What they match.</summary>
    public Pattern? Steps { get; init; }

    /// <summary>What else is true on them.</summary>
    public Formula? Has { get; init; }

    /// <summary>How many they are.</summary>
    public (Comparator Comparator, int Bound)? Length { get; init; }

    /// <summary>Whether they are all of the path.</summary>
    public bool IsFromStart { get; init; }

    /// <summary>What holds in one more state before them.</summary>
    public Formula? Before { get; init; }

    /// <summary>What holds in one more state after them.</summary>
    public Formula? After { get; init; }

    /// <summary>The same at a dead end.</summary>
    public Failure AtDeadEnd => this with { IsAtDeadEnd = true };

    public bool IsAtDeadEnd { get; init; }

    /// <summary>A formula that looks only inside its track, and is false on the paths that end in one of some failures.</summary>
    public static Formula NoneOf(IEnumerable<Failure> failures) =>
        And([.. failures.Select(each => each.IsFromStart ? No(each.OnStretch()) : Always(No(each.OnStretch())))]);

    /// <summary>True on the paths that end in one of some failures, and not on those that go on from there.</summary>
    public static Formula EndsIn(IEnumerable<Failure> failures) =>
        Or([
            .. from failure in failures
            let stretch = failure.OnStretch()
            select failure.IsFromStart ? stretch : Or(stretch, Diamond(Relation.E, stretch)),
        ]);

    /// <summary>What it says of its own stretch, without the states around that.</summary>
    public Formula Core => (this with { Before = null, After = null }).OnStretch();

    /// <summary>The same where it begins with an episode.</summary>
    public Failure[] AtEpisodeOf(Formula state) => [this with { IsFromStart = true }, this with { Before = No(state) }];

    /// <summary>
    /// A pattern takes in the states around it, and its length grows by those, so that a long bound stays a distance. Anything
    /// else is joined to them by chops.
    /// </summary>
    private Formula OnStretch()
    {
        Formula end = IsAtDeadEnd ? Last(new DeadEndTest(Place)) : new Constant(Place, true);
        Pattern[] before = Before is null ? [] : [Pattern.Step(Before)];
        Pattern[] after = After is null ? [] : [Pattern.Step(After)];
        if (Has is null && Steps is not null)
            return And(new Match(Place, Sequence([.. before, Steps, .. after])), Counted(before.Length + after.Length), end);

        Formula stretch = And(Steps is null ? And() : new Match(Place, Steps), Has ?? And(), Counted(0), end);
        if (Before is not null)
            stretch = new Chop(Place, new Match(Place, Sequence([.. before, Pattern.Step(null)])), stretch);
        return After is null ? stretch : new Chop(Place, stretch, new Match(Place, Sequence([Pattern.Step(null), .. after])));
    }

    private Formula Counted(int further) => Length is var (comparator, bound) ? Len(Place, comparator, bound + further) : And();
}
