using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// The warnings that every check gets: ways in which a formula and a model may not mean what their author thinks.
/// </summary>
internal sealed class Pitfalls(Problem problem, Property property)
{
    private readonly Structure _structure = problem.Structure;

    /// <inheritdoc cref="Ground.ListsLetters"/>
    public static bool ListsLetters(Model model) =>
        model.Native == Representation.Listed && model.Source is { IsRecording: false, Format: not ModelFormat.Objects };

    /// <summary>
    /// What was done about deadlocks, if there are any. Null if the structure has too few of the states to tell.
    /// </summary>
    public static Warning[]? Deadlocks(Structure structure)
    {
        // A circuit's constraints are there to cut paths off.
        bool isMeant = structure.Source.IsCircuit && structure.Policy == DeadlockPolicy.Keep;
        if (structure.Policy == DeadlockPolicy.Error || isMeant || !structure.MayHaveDeadlocks)
            return [];
        if (structure.IsPartial || !structure.Space.TryExploring())
            return null;
        if (structure.Deadlocks.IsEmpty)
            return [];
        (string have, string way) = (Have(structure, structure.Deadlocks), WayToDeadEnd(structure));
        return structure.Policy == DeadlockPolicy.Loop
            ? [new(WarningCodes.DeadlocksLooped, $"{have} no successor, and got a self-loop and the letter 'deadlock'{way}")]
            :
            [
                new(
                    WarningCodes.DeadlocksKept,
                    $"{have} no successor, and got the letter 'deadlock'; tracks may end there, and CTL and LTL see no run through it{way}"
                ),
            ];
    }

    /// <summary>
    /// The steps that a search for warnings may take now: a few passes over sets, or a tenth of the work so far.
    /// </summary>
    public static long Allowance(StateSets space) =>
        Math.Max(space.Budget.Tuning.WarningSteps + space.WarningSteps, space.Budget.Steps / 10);

    public IEnumerable<Warning> OnLetters() =>
        property.Atoms.OfType<Letter>().DistinctBy(letter => letter.Name).ToArray() is var letters
            ? [.. Clashes(letters), .. OnNoState(letters)]
            : [];

    public IEnumerable<Warning> OnValues() =>
        UnknownMembers()
            .Concat(
                MissingValues(
                    property.Scope.Nodes(intoAtoms: true).OfType<MeasureComparison>().SelectMany(each => each.Difference.Measures)
                )
            );

    private static string WayToDeadEnd(Structure structure)
    {
        (Budget budget, string? way) = (structure.Space.Budget, null);
        budget.AttemptUntimed(Allowance(structure.Space), () => way = DeadEnd.Nearest(structure, budget)?.Describe(structure));
        return way is null ? "" : $"; the shortest way there is {way}";
    }

    private static string Have(Structure structure, StateSet states)
    {
        // Each state of a cone stands for an unknown number of the model's.
        if (!structure.IsCounted)
            return "some states have";
        BigInteger count = structure.Space.Count(states);
        string example = structure.Source.HasOpaqueNames
            ? ""
            : $" ({Names.Cut(structure.NameOf(structure.Space.Pick(states)), 60)}{(count > 1 ? ", …" : "")})";
        return count == 1 ? $"1 state{example} has" : $"{count} states{example} have";
    }

    private IEnumerable<Warning> Clashes(Letter[] letters) =>
        from letter in letters
        where _structure.Clashes(letter.Name)
        select new Warning(
            WarningCodes.NameClash,
            $"{Names.Cite(letter.Name)} is both a label and a Boolean variable; alone it is the label, and in a comparison the variable"
        );

    // That no state is a deadlock is the answer hoped for, not a slip. So it is for a Boolean of a program.
    private IEnumerable<Warning> OnNoState(Letter[] letters) =>
        from letter in letters
        where
            ListsLetters(_structure.Model)
            && letter is { Name: not Structure.DeadlockLetter, IsComputed: false }
            && problem.Expressions.States(letter).IsEmpty
        select new Warning(
            WarningCodes.LetterNeverHolds,
            $"{Names.Cite(letter.Name)} labels no state, so it holds on no track; put it on the states where it is true, or write false"
        );

    private IEnumerable<Warning> UnknownMembers() =>
        from test in property.Atoms.SelectMany(property.Resolution.TestsOf)
        where
            test is { Kind: TestKind.Membership, Left: Literal { Value.Text: not null }, Right: Reference }
            && problem.Expressions.Atoms.TruthOf(test).Holds.IsEmpty
        select new Warning(
            WarningCodes.UnknownValue,
            $"{Names.Cite(((Reference)test.Right).Name)} never has the member {Names.Cut($"{((Literal)test.Left).Value}", 80)}"
        );

    private IEnumerable<Warning> MissingValues(IEnumerable<Measure> measures) =>
        from measure in measures
        let lacking = problem.Measures.Lacking(measure)
        where !lacking.IsEmpty
        select new Warning(
            WarningCodes.MissingValues,
            $"{Have(_structure, lacking)} no value for {Names.Cite($"{measure.Number}")}, so a comparison of {Names.Cut($"{measure}", 100)} is false on every track {(measure.Kind == MeasureKind.First ? "from" : measure.Kind == MeasureKind.Last ? "to" : "through")} one"
        );

    public IEnumerable<Warning> UnreachablePast()
    {
        bool mayHaveAny = property.LooksIntoBranchingPast && _structure.Model.Native == Representation.Listed;
        if (mayHaveAny && problem.Space.All - problem.Space.Reachable is { IsEmpty: false } unreachable)
        {
            yield return new Warning(
                WarningCodes.UnreachablePast,
                $"the formula looks into the past, and {Have(_structure, unreachable)} no track from an initial state; tracks through unreachable states count too, and can change the verdict"
            );
        }
    }
}
