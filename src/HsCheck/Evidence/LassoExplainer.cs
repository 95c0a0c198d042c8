using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>Explains an LTL formula on a lasso: which part fails at which step. Below a <c>sofar</c> it goes on in HS.</summary>
internal sealed class LassoExplainer(
    Problem problem,
    ExplanationRoom room,
    Walk walk,
    IReadOnlyList<State> track,
    LassoEvaluator values,
    IEngines engines,
    StateCopies copies
) : StateExplainer(problem, room, walk, track)
{
    private readonly Problem _problem = problem;

    protected override bool? ValueAt(Formula formula, int time) =>
        formula.Shape.Languages.HasFlag(Language.Ltl) ? values.ValueAt(formula, time) : base.ValueAt(formula, time);

    protected override Account OfTemporal(Temporal formula, bool value, int time)
    {
        if (formula.Quantifier != PathQuantifier.None)
            return base.OfTemporal(formula, value, time);
        time = values.Wrapped(time);
        (int? right, int? notLeft) = values.Distances(formula, time, unknownAs: value == formula.IsDual);
        (int low, int? high) = formula.Bounds;
        if (value != formula.IsDual)
            return Because(formula.Operator == TemporalOperator.W ? formula.Operands : formula.Operands[^1..], right!.Value);
        if (notLeft is { } stop && !(stop >= high))
            return Because(stop < low ? formula.Operands[..1] : formula.Operands, stop);
        if (formula.IsPast && time < low)
        {
            return new Account(
                Say(low == 1 ? "there is no step" : $"there are fewer than {low} steps", time) with
                {
                    Preposition = "before",
                }
            );
        }
        if (low == high)
            return Because(formula.Operands[^1..], low);

        Remark never = Say(Remarks.Never(formula), At(low));
        return new Account(
            high is not null
                ? never with
                {
                    Text = $"{never.Text} within the bounds,",
                    Preposition = formula.IsPast ? "back from" : "starting at",
                }
            : formula.IsPast ? never with { Preposition = "up to" }
            : never with { Preposition = "from", Ending = " on" }
        );

        int At(int distance) => formula.IsPast ? time - distance : time + distance;

        Account Because(Formula[] operands, int distance) => new(null, [.. operands.Select(operand => (operand, At(distance)))]);
    }

    protected override IEnumerable<Func<Explanation>> OnRunSoFar(Sofar atom, bool value, int time, int depth)
    {
        if (time + 1 < _problem.MinLength)
            yield break;
        yield return () =>
        {
            var line = new LineOfTime(_problem, Walk.States, Walk.Loop);
            var run = new TrackEvaluator(_problem, engines, line, line.Unrolled(new Stretch(0, time + 1)));
            Explanation explanation = new Explainer(_problem, engines, copies, Room).Explain(
                atom.Operands[0],
                run,
                "sofar",
                depth
            );
            Replay.Require(explanation.Value == value, "an automaton and the definitions disagree on a sofar");
            return explanation;
        };
    }
}
