using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Evidence.Doubts;

/// <summary>The places where a formula on an SMV model means something else than its text would inside the file.</summary>
/// <param name="problem">The formula's problem.</param>
/// <param name="knowsStates">Whether it may go by the reachable states. After a race, not every winner has those.</param>
internal sealed class SmvDifferences(Problem problem, bool knowsStates)
{
    private readonly Vocabulary _vocabulary = problem.Structure.Vocabulary;
    private readonly StateAtoms _atoms = problem.Expressions.Atoms;

    public IEnumerable<Warning> Find(Formula formula) =>
        problem.Structure.Source.Format != ModelFormat.Smv
            ? []
            : formula.Nodes(intoAtoms: true).SelectMany(node => Groupings(node).Concat(Wrappings(node)));

    private static Warning Grouping(string message) => new(WarningCodes.PrecedenceDiffers, message);

    private static string Cite(Formula part) => $"'{Names.Cut(part.Opened, 200)}'";

    private IEnumerable<Warning> Groupings(Formula node)
    {
        if (node is Chain { BareImplication: not null })
        {
            yield return Grouping(
                $"this is read as {Cite(node)}, but inside an SMV file '<->' binds tighter than '->'; add parentheses"
            );
        }

        if (
            node is Not { Operand: Condition { Left: Reference left } condition }
            && FollowsDirectly(node.Origin, left.Origin)
            && IsWord(left)
        )
        {
            yield return Grouping(
                $"'!' negates all of {Cite(condition)}, but inside an SMV file it inverts the bits of {Names.Cite(left.Name)}; add parentheses, or write smv(…)"
            );
        }

        foreach (WrittenName written in WrittenName.In(node))
        {
            if (_vocabulary.LongerName(written) is { } longer)
            {
                yield return Grouping(
                    $"the name ends after {Names.Cite(written.Name)}, but inside an SMV file it goes on; add a space, or {ModelSchema.Quoting(longer)}"
                );
            }
        }
    }

    private static bool FollowsDirectly(Origin sign, Origin operand) =>
        sign.Source == operand.Source
        && sign.Offset < operand.Offset
        && sign.Source.Text.AsSpan(sign.Offset..operand.Offset).TrimEnd() is "!";

    private bool IsWord(Reference name) =>
        _vocabulary.FindVariable(name.Name) is { } variable
        && new Reference(name.Origin, variable) is var word
        && _vocabulary.IsOnWords(
            new ValueTest(new Arithmetic(name.Origin, ArithmeticOperator.Plus, word, word), Comparator.Equal, word)
        );

    private IEnumerable<Warning> Wrappings(Formula node) =>
        from test in node is Condition condition ? problem.Setting.Resolution.TestsOf(condition) : []
        where
            test is { Wraps: false, Exactly: null }
            && (test.Left is Arithmetic || test.Right is Arithmetic)
            && _vocabulary.IsOnWords(test)
            && Overflows(test)
        select new Warning(
            WarningCodes.ArithmeticDiffers,
            $"{Cite(node)} is worked out on whole numbers, but inside an SMV file words wrap round; for that, write smv({Names.Cut(node.Opened, 200)})"
        );

    private bool Overflows(ValueTest test)
    {
        bool differs = false;
        problem.Budget.AttemptUntimed(Pitfalls.Allowance(problem.Space), () =>
        {
            (StateSet exact, StateSet wrapped) = (_atoms.TruthOf(test).Holds, _atoms.TruthOf(test with { Wraps = true }).Holds);
            differs = ((exact - wrapped) | (wrapped - exact)).Overlaps(
                knowsStates && problem.Space.IsExplored ? problem.Space.All : problem.Space.Universe
            );
        });
        return differs;
    }
}
