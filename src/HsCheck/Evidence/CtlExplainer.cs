using HsCheck.Engines.Runs;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>Explains a CTL formula along the path that was made to show its failure.</summary>
internal sealed class CtlExplainer(Problem problem, ExplanationRoom room, CtlCounterexample path, IReadOnlyList<State> track)
    : StateExplainer(problem, room, path.Walk, track)
{
    protected override bool IsPreferred(Formula operand, int time) => path.Followed.ContainsKey((operand, time));

    protected override Account OfTemporal(Temporal formula, bool value, int time)
    {
        if (!path.Followed.TryGetValue((formula, time), out int end))
            return base.OfTemporal(formula, value, time);

        // The piece of path is finite, or else it is the lasso, on which the right side of the until never holds.
        bool isUntil = value != formula.IsDual;
        if (
            !isUntil
            && formula.Bounds.High is null
            && end == Walk.States.Length - 1
            && Walk.Loop is not null
            && !Stops(formula, end)
        )
        {
            Replay.Require(
                Enumerable.Range(time, end - time + 1).All(index => !Sides(formula, index).Right),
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

    private bool Stops(Temporal formula, int index) => Sides(formula, index) is (false, false);

    private (bool Left, bool Right) Sides(Temporal formula, int index) =>
        formula.AsUntil(
            Array.ConvertAll(formula.Operands, operand => ValueAt(operand, index)!.Value),
            true,
            value => !value,
            (one, other) => one && other
        );
}
