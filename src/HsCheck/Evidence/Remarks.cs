using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>The words at the leaves of an explanation.</summary>
internal sealed class Remarks(Problem problem)
{
    private const int CitedLength = 60;

    // In the order of Relation.
    private static readonly string[] RelatedTracks =
    [
        "track that starts where this one ends",
        "track that ends where this one starts",
        "prefix",
        "extension to the right",
        "suffix",
        "extension to the left",
        "later track",
        "earlier track",
        "track strictly inside",
        "track that strictly contains this one",
        "track that starts inside and ends after",
        "track that starts before and ends inside",
        "stretch of this track",
    ];

    /// <summary>Null for a node that has reasons below it, or needs no words.</summary>
    public Remark? On(Formula formula, bool value, TrackEvaluator track, Stretch stretch)
    {
        ReadOnlyMemory<int> states = track[stretch];
        return formula switch
        {
            Letter or StateTest { Scope: Scope.Every } when !value => new(
                $"{(formula.Opened is { Length: <= CitedLength / 2 } text ? text : "it")} is lost",
                IndexOf(formula, false, states)
            ),
            StateTest { Scope: Scope.Some } test when value => new(
                $"{Cite(test.Expression)} holds",
                IndexOf(test.Expression, true, states)
            ),
            StateTest { Scope: Scope.Some } test => new($"no state has {Cite(test.Expression)}"),
            StateTest { Scope: Scope.First or Scope.Last } test => new(
                $"{Cite(test.Expression)} {(value ? "holds" : "fails")}",
                test.Scope == Scope.First ? 0 : stretch.Length - 1
            ),
            Tally { Expression: { } counted } => new(
                $"count{{{Cite(counted)}}} is {states.ToArray().Count(problem.Expressions.States(counted).Contains)}"
            ),
            Tally => new($"len is {stretch.Length}"),
            MeasureComparison comparison => new Readings(problem, track, stretch).On(comparison, value),
            Match when !value => Mismatch((Matches)problem.Binder.Bind(formula).Atom!, track, stretch),
            Not not when !value && IsLetters(not.Operand) => new($"{Cite(not.Operand)} holds in every state"),
            Chop when !value => new(
                stretch.Length < (2 * problem.MinLength) - 1
                    ? "this track is too short to split"
                    : $"no split has {Cite(formula.Operands[0])} and then {Cite(formula.Operands[1])}"
            ),
            Modality modality when modality.IsBox == value => NoWitness(modality, stretch.Length),
            _ => null,
        };
    }

    public static string Cite(Formula formula) => Names.Cut(formula.Brief, CitedLength);

    /// <summary>That the right side of an operator's until is false throughout, in terms of its operands.</summary>
    public static string Never(Temporal formula)
    {
        if (formula.Operator == TemporalOperator.W)
            return $"{Cite(formula.Operands[0])} always holds";
        Formula goal = formula.Operands[^1] is StateTest { LetName: null } test ? test.Expression : formula.Operands[^1];
        return $"{Cite(goal)} {(formula.IsDual ? "always" : "never")} holds";
    }

    public static string NoWitness(Modality modality) =>
        $"{(modality.IsBox ? "every" : "no")} {RelatedTracks[(int)modality.Relation]} satisfies {Cite(modality.Operand)}";

    private static bool IsLetters(Formula formula) =>
        formula is Letter
        || (formula is Chain { Connective: Connective.And } chain && chain.Operands.All(operand => operand is Letter));

    private static Remark Mismatch(Matches pattern, TrackEvaluator track, Stretch stretch) =>
        track.Match(pattern.Forward, stretch).Read is var read && read < stretch.Length
            ? new("the pattern is stuck", read)
            : new("the track ends before the pattern does");

    private Remark NoWitness(Modality modality, int length)
    {
        int needed =
            problem.MinLength
            + modality.Relation switch
            {
                Relation.B or Relation.E => 1,
                Relation.D => 2,
                _ => 0,
            };
        string related = RelatedTracks[(int)modality.Relation];
        if (length < needed)
            return new($"this track is too short to have a {related}");
        bool isAhead = modality.Relation.IsIn(RelationSet.Future);
        string where =
            !modality.Relation.IsIn(problem.Time.Line()) || (isAhead && problem.Time != Time.Linear) ? ""
            : modality.IsBox ? (isAhead ? ", on this run" : ", in this history")
            : isAhead ? ": it never comes on this run"
            : ": it never came";
        return new(NoWitness(modality) + where);
    }

    private int IndexOf(Formula expression, bool value, ReadOnlyMemory<int> states)
    {
        StateSet satisfying = problem.Expressions.States(expression);
        return Array.FindIndex(states.ToArray(), state => satisfying.Contains(state) == value);
    }
}
