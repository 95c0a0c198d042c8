using HsCheck.Automata;
using HsCheck.Models;

namespace HsCheck.Engines.Runs;

/// <summary>
/// Follows an until with the bounds from 0 to some limit, or its negation, with one counter where a tableau has a bit for each
/// step. It says where the claim is true. Of the future that is a promise, and a run that breaks it gets stuck.
/// </summary>
internal abstract class Timer(Colouring uniform, StateSet left, StateSet right, Effort effort)
    : PairAutomaton(uniform.Split([left, right]), effort)
{
    public virtual int[] FirstStates => [Start];

    /// <summary>The pairs where the claim is true.</summary>
    public abstract StateSet Claiming(AutomatonProduct product);

    /// <summary>Whether nothing is promised, so that any run may follow.</summary>
    public virtual bool IsIdle(int state) => true;

    public override bool Accepts(int state) => false;

    protected (bool Left, bool Right) SidesIn(int colour) =>
        (left.Contains(Colouring.Sample(colour)), right.Contains(Colouring.Sample(colour)));
}

/// <summary>
/// A state has the number of model states, from the next on, that earlier promises reach, and whether the next makes one too.
/// Of several that an until is met the earliest implies the others, and of several that it is not the latest does.
/// </summary>
internal sealed class PromiseTimer(Colouring uniform, StateSet left, StateSet right, int limit, bool isUntil, Effort effort)
    : Timer(uniform, left, right, effort)
{
    public override int[] FirstStates => [Start, State(0, 1)];

    public override StateSet Claiming(AutomatonProduct product) => product.Before(state => Pair(state).Second == 1);

    public override bool IsIdle(int state) => state == Start;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        ((int reach, int promises), (bool goesOn, bool isMet)) = (Pair(state), SidesIn(colour));
        reach = promises == 1 && (reach == 0 || !isUntil) ? limit + 1 : reach;
        bool isFailed = !isMet && (!goesOn || reach == 1);
        if (reach > 0 && (isUntil ? isFailed : isMet))
            return;
        int rest = reach == 0 || isMet || isFailed ? 0 : reach - 1;
        successors.AddRange([State(rest, 0), State(rest, 1)]);
    }
}

/// <summary>A state has the number of model states, from the last one read on, for which a since can still be true.</summary>
internal sealed class MemoryTimer(Colouring uniform, StateSet left, StateSet right, int limit, bool isSince, Effort effort)
    : Timer(uniform, left, right, effort)
{
    public override StateSet Claiming(AutomatonProduct product) => product.After(state => Pair(state).First > 0 == isSince);

    protected override void Expand(int state, int colour, List<int> successors) =>
        successors.Add(
            State(
                SidesIn(colour) switch
                {
                    (_, true) => limit + 1,
                    (true, _) => Math.Max(0, Pair(state).First - 1),
                    _ => 0,
                },
                0
            )
        );
}
