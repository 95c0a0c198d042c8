using HsCheck.Automata;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>A track that an engine found, and whether it is established that none is shorter.</summary>
internal sealed record FoundTrack(int[] States, bool IsShortest)
{
    /// <summary>In linear time, makes a run that begins with the track, and on which it satisfies its term.</summary>
    public Func<Walk>? Run { get; init; }
}

/// <summary>A decision procedure for a logic, or for a fragment of one.</summary>
internal interface IEngine
{
    Outcome Decide(Property property);
}

/// <summary>An engine for HS. It negates the formula, and searches for an initial track.</summary>
internal abstract class IntervalEngine(SearchProblem problem) : IEngine
{
    public virtual Outcome Decide(Property property)
    {
        var outermost = new OutermostWithin(property, problem);
        FoundTrack? found = Find(outermost.Main.Negation, problem.Space.Initial);
        if (outermost.FromStart == problem.Terms.True || (found is null && problem.StartsComeBack()))
            return OutcomeOf(found);
        FoundTrack? fromStart = Find(outermost.FromStart.Negation, problem.Space.Initial);
        if (found is null || fromStart is null)
            return OutcomeOf(found ?? fromStart);
        FoundTrack shorter = fromStart.States.Length < found.States.Length ? fromStart : found;
        return OutcomeOf(shorter with { IsShortest = found.IsShortest && fromStart.IsShortest });
    }

    /// <summary>A track that starts in the set and satisfies the term, or null if there is none.</summary>
    public abstract FoundTrack? Find(Term term, StateSet starts);

    private Outcome OutcomeOf(FoundTrack? found) =>
        found is null ? new Outcome.Proved() : new Outcome.Refuted(() => Refutation(found));

    private Refutation Refutation(FoundTrack found)
    {
        Numbering numbering = problem.Structure.Numbering;
        if (found.Run is null)
            return new Refutation(numbering.TraceOf(Walk.Along(problem.Space, found.States)), found.IsShortest);
        Trace run = numbering.TraceOf(
            found.Run().Folded().Unrolled(found.States.Length),
            closingSteps: problem.Tuning.LassoClosing
        );
        return new Refutation(run.Prefix(found.States.Length), found.IsShortest) { Run = run };
    }
}

/// <summary>All the engines of one problem, as evidence sees them.</summary>
internal interface IEngines
{
    PartFinder Parts { get; }

    /// <summary>The history is what came before the track, in a time that has one.</summary>
    IOracle OracleFor(Term diamond, ReadOnlyMemory<int> history);
}

/// <summary>Answers what a track cannot answer by itself: diamonds over A, Ā, B̄ and Ē, which look into the model.</summary>
internal interface IOracle
{
    bool Holds(Term diamond, ReadOnlyMemory<int> track);

    /// <summary>A related track that satisfies the operand of a diamond that holds.</summary>
    int[] Witness(Term diamond, ReadOnlyMemory<int> track);
}
