using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Bradley's IC3, also called property directed reachability. It blocks the bad states of the top frame: a cube is blocked once
/// no state of the frame below steps into it, and until then those predecessors are obligations too. Each blocked cube is
/// generalised to a lemma. When every lemma of some frame also holds in the next, that frame is an inductive invariant.
/// </summary>
/// <param name="netlist">The question.</param>
/// <param name="mostFrames">The longest path that is of interest.</param>
/// <param name="triesBeforeCtgs">Blocking CTGs is dear, so it waits until an obligation has had so many predecessors.</param>
/// <param name="budget">The limits.</param>
internal sealed class Ic3(Netlist netlist, int mostFrames, int triesBeforeCtgs, Budget budget)
{
    private readonly Frames _frames = new(netlist, budget);

    // The lowest frame comes first, and there the newest.
    private readonly PriorityQueue<Obligation, (int Frame, int Age)> _obligations = new();
    private int _age;

    // The next frame whose lemmas are to be pushed. Once that is the top, the blocking goes on.
    private int _pushedFrom = int.MaxValue;

    /// <summary>No bad path has at most so many frames. Any thread may ask.</summary>
    public int FramesRuledOut { get; private set; }

    /// <summary>
    /// Does one slice of the work, and gives the answer if there is one by then. A path that it finds need not be a shortest one.
    /// </summary>
    public Answer? Advance()
    {
        if (_pushedFrom < _frames.Top)
            return Propagate(_pushedFrom++);
        if (FramesRuledOut >= mostFrames)
            return new Answer.Open();
        if (_obligations.TryPeek(out Obligation? first, out (int Frame, int Age) place) && place.Frame <= _frames.Top)
        {
            if (_frames.HasResetState(first.States.Literals))
                return new Answer.Reachable([.. StimulusFrom(first)], IsShortest: false);
            Block(first, place.Frame);
        }
        else if (!FindsBadStates())
        {
            _frames.Extend();
            (FramesRuledOut, _pushedFrom) = (FramesRuledOut + 1, 1);
        }

        return null;
    }

    public Answer Run()
    {
        while (true)
        {
            if (Advance() is { } answer)
                return answer;
        }
    }

    /// <summary>Makes a latch the bad signal, and keeps the lemmas. In every frame, it must imply the one that was.</summary>
    public void Aim(int slot)
    {
        _frames.Aim(slot);
        _obligations.Clear();
    }

    private bool FindsBadStates()
    {
        if (_frames.BadStates() is not var (states, inputs))
            return false;
        Enqueue(new Obligation(states, inputs, null), _frames.Top);
        return true;
    }

    private void Enqueue(Obligation obligation, int frame)
    {
        if (frame <= _frames.Top)
            _obligations.Enqueue(obligation, (frame, --_age));
    }

    /// <summary>Meets the first obligation, or puts its predecessors before it.</summary>
    private void Block(Obligation obligation, int frame)
    {
        budget.Spend(64);
        int[] cube = obligation.States.Literals;
        int? blockedUpTo = _frames.Excluding(obligation.States, frame);
        if (blockedUpTo is null && _frames.Blocks(frame, cube) is { } core)
            blockedUpTo = Learn(core, frame, mayBlockCtgs: obligation.Successor?.Tries >= triesBeforeCtgs);
        if (blockedUpTo is null)
        {
            obligation.Tries++;
            (Cube states, int[] inputs) = _frames.Predecessors(frame, cube);
            Enqueue(new Obligation(states, inputs, obligation), frame - 1);
            return;
        }

        // It leads to a bad state, so it will have to be blocked in the higher frames too.
        _obligations.Dequeue();
        Enqueue(obligation, blockedUpTo.Value + 1);
    }

    /// <summary>Makes a lemma of a blocked cube, and gives the highest frame that gets it.</summary>
    private int Learn(int[] cube, int frame, bool mayBlockCtgs)
    {
        cube = Generalise(cube, frame, mayBlockCtgs);
        for (; frame < _frames.Top && _frames.Blocks(frame + 1, cube) is { } core; frame++)
            cube = core;
        _frames.Bump(cube);
        _frames.Add(new Cube(cube), 1, frame);
        return frame;
    }

    /// <summary>Tries to drop literals. Those of a lemma that the frame below has go last, since that may get pushed.</summary>
    private int[] Generalise(int[] cube, int frame, bool mayBlockCtgs)
    {
        var whole = new Cube(cube);
        int[] order = [.. cube];
        _frames.SortByActivity(order);
        if (_frames.LemmasOf(frame - 1).Find(lemma => lemma.Subsumes(whole)) is { } parent)
            order = [.. order.Except(parent.Literals), .. order.Intersect(parent.Literals)];
        for (int index = 0, failures = 0; index < order.Length && failures < budget.Tuning.MostFailedDrops; index++)
        {
            int literal = order[index];
            if (!cube.Contains(literal))
                continue;
            int[]? smaller = Blocked(
                Array.FindAll(cube, other => other != literal),
                frame,
                mayBlockCtgs ? budget.Tuning.MostCtgs : 0
            );
            (cube, failures) = smaller is null ? (cube, failures + 1) : (smaller, 0);
        }

        return cube;
    }

    /// <summary>
    /// A blocked cube with some of these literals, or null. A state that steps into the cube is a counterexample to
    /// generalisation (CTG). So many of those are blocked in the frame below, if each is inductive there.
    /// </summary>
    private int[]? Blocked(int[] cube, int frame, int ctgs)
    {
        for (; !_frames.HasResetState(cube); ctgs--)
        {
            if (_frames.Blocks(frame, cube) is { } core)
                return core;
            if (ctgs == 0 || frame == 1 || !BlocksCtg(_frames.Predecessors(frame, cube).States.Literals, frame - 1))
                break;
        }

        return null;
    }

    private bool BlocksCtg(int[] cube, int frame)
    {
        if (_frames.HasResetState(cube) || _frames.Blocks(frame, cube) is not { } core)
            return false;
        Learn(core, frame, mayBlockCtgs: false);
        return true;
    }

    /// <summary>Pushes a frame's lemmas to the next where they hold. If none is left, the frame is an invariant.</summary>
    private Answer.Unreachable? Propagate(int frame)
    {
        foreach (Cube lemma in _frames.LemmasOf(frame).OrderBy(lemma => lemma.Literals.Length).ToArray())
        {
            bool isStuck = lemma.Obstacle is { } obstacle && _frames.Excluding(obstacle, frame) is null;
            if (isStuck || !_frames.LemmasOf(frame).Contains(lemma))
                continue;
            if (_frames.Blocks(frame + 1, lemma.Literals) is not { } core)
            {
                lemma.Obstacle = _frames.Predecessor(frame + 1);
                continue;
            }

            _frames.LemmasOf(frame).Remove(lemma);
            _frames.Add(new Cube(core), core.Length < lemma.Literals.Length ? 1 : frame + 1, frame + 1);
        }

        return _frames.LemmasOf(frame).Count == 0 ? new Answer.Unreachable(_frames.SignalOf(frame)) : null;
    }

    private IEnumerable<Valuation> StimulusFrom(Obligation start)
    {
        for (Obligation? each = start; each is not null; each = each.Successor)
            yield return _frames.ValuationOf([.. each.Inputs, .. each.States.Literals]);
    }

    /// <summary>States that, with these inputs, step into those of the successor; without one, they are bad.</summary>
    private sealed record Obligation(Cube States, int[] Inputs, Obligation? Successor)
    {
        public int Tries { get; set; }
    }
}
