using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>Explains a CTL formula along the path that was made to show its failure.</summary>
internal sealed class CtlExplainer(Problem problem, ExplanationRoom room, Refutation path, Walk walk, IReadOnlyList<State> track)
    : StateExplainer(problem, room, walk, track)
{
    protected override bool IsPreferred(Formula operand, int time) => path.Pieces.ContainsKey((operand, time));

    protected override Account OfTemporal(Temporal formula, bool value, int time)
    {
        if (!path.Pieces.TryGetValue((formula, time), out int? last))
            return base.OfTemporal(formula, value, time);

        // The piece of path is finite, or else it is the lasso, on which the right side of the until never holds.
        bool isUntil = value != formula.IsDual;
        if (last is not { } end)
        {
            int first = Math.Min(time, Walk.Loop!.Value);
            Replay.Require(
                !isUntil && Enumerable.Range(first, Walk.States.Length - first).All(index => !Sides(formula, index).Right),
                "a lasso leaves the set that it should stay in"
            );
            return new Account(Say(Remarks.Never(formula), time) with { Preposition = "from", Ending = " on" });
        }

        Replay.Require(
            Enumerable
                .Range(time, end - time)
                .All(index =>
                    isUntil ? Sides(formula, index).Left : index - time < formula.Bounds.Low || !Sides(formula, index).Right
                ),
            "a path does not show its operator"
        );
        if (!isUntil && formula.Bounds.High > formula.Bounds.Low && end - time == formula.Bounds.High && Sides(formula, end).Left)
        {
            return new Account(
                Say(Remarks.Never(formula), time + formula.Bounds.Low) with
                {
                    Preposition = "from",
                    Ending = $" to step {end + 1}",
                }
            );
        }
        IEnumerable<Formula> operands =
            isUntil && formula.Operator != TemporalOperator.W ? formula.Operands.TakeLast(1) : formula.Operands;
        return new Account(null, [.. operands.Select(operand => (operand, end))]);
    }

    private (bool Left, bool Right) Sides(Temporal formula, int index) =>
        formula.AsUntil(
            Array.ConvertAll(formula.Operands, operand => ValueAt(operand, index)!.Value),
            true,
            value => !value,
            (one, other) => one && other
        );
}
