using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// The warnings that every check gets: ways in which a formula and a model may not mean what their author thinks.
/// </summary>
internal sealed class Pitfalls(Problem problem)
{
    // Enough for any formula that a person reads the warnings of.
    private const int MostOfAKind = 100;

    private readonly Structure _structure = problem.Structure;
    private readonly bool _listsItsLetters = problem.Structure.Model.Native == Representation.Listed;

    /// <summary>What was done about deadlocks, if there are any.</summary>
    public static IEnumerable<Warning> Deadlocks(Structure structure)
    {
        // A circuit's constraints are there to cut paths off.
        bool isMeant = structure.Source.Format == ModelFormat.Aiger && structure.Policy == DeadlockPolicy.Keep;
        if (structure.Policy == DeadlockPolicy.Error || isMeant || structure.IsPartial || !structure.MayHaveDeadlocks)
            yield break;
        if (!structure.Space.TryExploring() || structure.Deadlocks.IsEmpty)
            yield break;
        (string have, string way) = (Have(structure, structure.Deadlocks), WayToDeadEnd(structure));
        yield return structure.Policy == DeadlockPolicy.Loop
            ? new Warning(
                WarningCodes.DeadlocksLooped,
                $"{have} no successor, and got a self-loop and the letter 'deadlock'{way}"
            )
            : new Warning(
                WarningCodes.DeadlocksKept,
                $"{have} no successor, and got the letter 'deadlock'; tracks may end there, and CTL and LTL see no run through it{way}"
            );
    }

    /// <summary>
    /// The steps that a search for warnings may take now: a few passes over sets, or a tenth of the work so far.
    /// </summary>
    public static long Allowance(StateSpace space) =>
        Math.Max(space.Budget.Tuning.WarningSteps + space.WarningSteps, space.Budget.Steps / 10);

    public IEnumerable<Warning> Find(Formula formula)
    {
        Atom[] atoms = [.. StateAtoms.In(formula)];
        Formula[] inHs =
            formula.Language == Language.Hs
                ? [formula]
                : [.. formula.Nodes(intoAtoms: false).OfType<Sofar>().Select(atom => atom.Operands[0])];
        IEnumerable<Warning>[] kinds =
        [
            _structure.Source.Warnings,
            formula.Language == Language.Invariant ? [] : Deadlocks(_structure),
            Clashes(atoms),
            LettersOnNoState(atoms),
            _structure.IsPartial ? [] : inHs.SelectMany(AtomsThatHoldOnNoTrack),
            UnknownValues(atoms),
            MissingValues(
                formula.Nodes(intoAtoms: true).OfType<MeasureComparison>().SelectMany(each => each.Difference.Measures)
            ),
            new SmvDifferences(problem).Find(formula),
            inHs.SelectMany(UnreachablePast),
        ];
        return kinds.SelectMany(kind => kind.Distinct().Take(MostOfAKind));
    }

    private static string WayToDeadEnd(Structure structure)
    {
        (Model model, Budget budget) = (structure.Model, structure.Space.Budget);
        if (model.WayToDeadEnd is null)
        {
            string? way = null;
            budget.Attempt(Allowance(structure.Space), () => way = DeadEnd.Nearest(structure, budget)?.Describe(structure));
            model.WayToDeadEnd = way ?? "";
        }

        return model.WayToDeadEnd.Length == 0 ? "" : $"; the shortest way there is {model.WayToDeadEnd}";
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

    private IEnumerable<Warning> Clashes(Atom[] atoms) =>
        from letter in atoms.OfType<Letter>()
        where _structure.Clashes(letter.Name)
        select new Warning(
            WarningCodes.NameClash,
            $"{Names.Cite(letter.Name)} is both a label and a Boolean variable; alone it is the label, and in a comparison the variable"
        );

    // That no state is a deadlock is the answer hoped for, not a slip. So it is for a Boolean of a program.
    private IEnumerable<Warning> LettersOnNoState(Atom[] atoms) =>
        from letter in atoms.OfType<Letter>().DistinctBy(letter => letter.Name)
        where _listsItsLetters && letter.Name != Structure.DeadlockLetter && problem.Expressions.States(letter).IsEmpty
        select new Warning(
            WarningCodes.LetterNeverHolds,
            $"{Names.Cite(letter.Name)} labels no state, so it holds on no track; put it on the states where it is true, or write false"
        );

    private IEnumerable<Warning> AtomsThatHoldOnNoTrack(Formula formula)
    {
        var examined = new HashSet<StateSet>();
        HashSet<Formula> demanded = Demands.Of(formula);
        foreach (Formula node in formula.Nodes(intoAtoms: false))
        {
            if ((node is StateTest { Scope: Scope.Every } test ? test.Expression : node as Letter) is not { } expression)
                continue;
            StateSet states = problem.Expressions.States(expression);
            if (states.IsEmpty && !_listsItsLetters && expression is Letter { Name: not Structure.DeadlockLetter } letter)
            {
                yield return new Warning(
                    WarningCodes.LetterNeverHolds,
                    $"{Names.Cite(letter.Name)} is true in no reachable state, so it holds on no track"
                );
            }
            if (states.IsEmpty || problem.Semantics == Semantics.NonStrict || examined.Contains(states))
                continue;
            if (problem.Space.HasStepInside(states))
            {
                examined.Add(states);
                continue;
            }

            string text = Names.Cut(expression.Brief, 60);
            string advice = demanded.Contains(node)
                ? ", and the formula asks for it in every state of a track"
                : $"; write some{{{text}}} or last{{{text}}}, or use --semantics non-strict";
            yield return new Warning(
                WarningCodes.LetterNeverHolds,
                $"'{text}' holds on no track, because it is never true in two states running{advice}"
            );
        }
    }

    private IEnumerable<Warning> UnknownValues(Atom[] atoms)
    {
        var examined = new HashSet<(string, Value)>();
        foreach (ValueTest test in atoms.OfType<Condition>().SelectMany(problem.Expressions.Atoms.TestsOf))
        {
            if (
                test is { Kind: TestKind.Membership, Left: Literal { Value.Text: not null } element, Right: Reference set }
                && problem.Expressions.Atoms.TruthOf(test).Holds.IsEmpty
            )
            {
                yield return new Warning(
                    WarningCodes.UnknownValue,
                    $"{Names.Cite(set.Name)} never has the member {Names.Cut(element.Value.ToString(), 80)}"
                );
            }
            if (
                test
                    is not
                    {
                        Kind: TestKind.Comparison,
                        Left: Reference { Name: var variable },
                        Right: Literal { Value: var wanted }
                    }
                || test.Comparator.IsOrdering()
                || !examined.Add((variable, wanted))
                || _structure.Vocabulary.MayTake(variable, wanted)
            )
            {
                continue;
            }

            Value[] values = [.. _structure.Vocabulary.ValuesOf(variable)];
            problem.Budget.Spend(values.Length);
            string nearest =
                wanted.Text is null && values.Length > 0 && values.All(value => value.Text is null)
                    ? values.MinBy(value => Int128.Abs((Int128)value.Number - wanted.Number)).ToString()
                    : Suggestions.Nearest(wanted.ToString(), values.Select(value => value.ToString())) ?? "a number";
            yield return new Warning(
                WarningCodes.UnknownValue,
                $"{Names.Cite(variable)} never takes the value {Names.Cut(wanted.ToString(), 80)}; did you mean {Names.Cut(nearest, 200)}?"
            );
        }
    }

    public IEnumerable<Warning> MissingValues(IEnumerable<Measure> measures) =>
        from measure in measures
        let lacking = problem.Measures.Lacking(measure)
        where !lacking.IsEmpty
        select new Warning(
            WarningCodes.MissingValues,
            $"{Have(_structure, lacking)} no value for {Names.Cite($"{measure.Number}")}, so a comparison of {Names.Cut($"{measure}", 100)} is false on every track through one"
        );

    private IEnumerable<Warning> UnreachablePast(Formula formula)
    {
        bool looksBack = Safety.LooksIntoBranchingPast(formula, problem.Time);
        if (looksBack && _listsItsLetters && problem.Space.All - problem.Space.Reachable is { IsEmpty: false } unreachable)
        {
            yield return new Warning(
                WarningCodes.UnreachablePast,
                $"the formula looks into the past, and {Have(_structure, unreachable)} no track from an initial state; tracks through unreachable states count too, and can change the verdict"
            );
        }
    }
}
