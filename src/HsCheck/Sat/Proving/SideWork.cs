using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>
/// What runs beside IC3, in slices and perhaps on another thread. Bounded search is quicker at shallow bugs, and finds a shortest
/// path. Once it has taken a while, two more join. Signal correspondence looks for a simpler netlist. A second IC3 blocks CTGs
/// from the start, which is much faster on some netlists and much slower on others.
/// </summary>
internal sealed class SideWork
{
    private readonly Job[] _jobs;
    private Correspondence? _correspondence;
    private Ic3? _eager;
    private volatile Simplified? _simplified;
    private volatile Answer? _byIc3;

    /// <param name="netlist">A netlist in a circuit that nothing else uses.</param>
    /// <param name="mostFrames">The longest path that is of interest.</param>
    /// <param name="framesRuledOut">No bad path has at most so many frames, as far as any search knows by now.</param>
    /// <param name="main">IC3's budget.</param>
    public SideWork(Netlist netlist, int mostFrames, Func<int> framesRuledOut, Budget main)
    {
        Tuning tuning = main.Tuning;
        long lateForIc3 = main.Steps + (tuning.StepsPerSideStep * tuning.ShallowSearchSteps);
        (Budget searching, Budget simplifying, Budget proving) = (main.Fork(), main.Fork(), main.Fork());
        Bounded = new BoundedSearch(netlist, searching);
        _jobs =
        [
            new Job(searching, pace: 1, HasRoom, () => Bounded.Advance(framesRuledOut())),
            new Job(simplifying, main.Tuning.SimplifyingPace, MaySimplify, Simplify),
            new Job(proving, pace: 1, IsLate, Prove),
        ];

        bool HasRoom() => Bounded.Frames < mostFrames && Bounded.HasRoom;

        // Beside slow diagrams bounded search gets few steps, so IC3's count too.
        bool IsLate() => searching.Steps >= tuning.ShallowSearchSteps || main.Steps >= lateForIc3 || !HasRoom();

        bool MaySimplify() => IsLate() && _simplified is null && simplifying.Steps < tuning.SimplifyingSteps;

        void Simplify() => _simplified = (_correspondence ??= new Correspondence(netlist, simplifying)).Advance();

        void Prove() => _byIc3 = (_eager ??= new Ic3(netlist, mostFrames, triesBeforeCtgs: 0, proving)).Advance();
    }

    public BoundedSearch Bounded { get; }

    /// <summary>The second IC3's answer, once it has one.</summary>
    public Answer? ByIc3 => _byIc3;

    /// <summary>Any thread may ask.</summary>
    public bool IsDone => Bounded.IsDone || _byIc3 is not null;

    /// <summary>A netlist for IC3 to start anew on, once there is one. Any thread may ask.</summary>
    public Simplified? Simpler =>
        _simplified is { } found && found.Share <= Bounded.Budget.Tuning.ShareWorthRestart ? found : null;

    /// <summary>No bad path has at most so many frames.</summary>
    public int FramesRuledOut => Math.Max(Bounded.Frames, _eager?.FramesRuledOut ?? 0);

    /// <inheritdoc cref="Job.AdvanceOneOf"/>
    public long? Advance() => IsDone ? null : Job.AdvanceOneOf(_jobs);
}
