namespace HsCheck.Resources;

// The thresholds of the SAT engine, and of its race with the diagrams.
internal sealed partial record Tuning
{
    /// <summary>
    /// The conflicts that the solver gets for a question about a model that is being read. Then diagrams decide it.
    /// </summary>
    public long ReadingConflicts { get => Read(field); init; } = 20_000;

    /// <summary>The steps for finding the lines that leave a model without an initial state, or a state without a step.</summary>
    public long ConflictSteps { get => Read(field); init; } = 200_000_000;

    /// <summary>The steps that diagrams get on an SMV model before the SAT engine starts beside them.</summary>
    public long HeadStart { get => Read(field); init; } = 12_000_000;

    /// <summary>Where they take turns on one core, the steps of the diagrams' turn.</summary>
    public long StepsPerTurn { get => Read(field); init; } = 2_000_000;

    /// <summary>The steps of the SAT engine's side work for each of the diagrams', which lend it their core.</summary>
    public double SideShare { get => Read(field); init; } = 0.125;

    /// <summary>The same on a model where it is likely to win.</summary>
    public double SideShareOfFavourite { get => Read(field); init; } = 16;

    /// <summary>The steps of bounded search before it shares its time with simplifying, k-induction and a second IC3.</summary>
    public long ShallowSearchSteps { get => Read(field); init; } = 10_000_000;

    /// <summary>The most steps for finding signals that are always equal.</summary>
    public long SimplifyingSteps { get => Read(field); init; } = 60_000_000;

    /// <summary>On one thread, IC3 takes so many steps for each of its side work.</summary>
    public int StepsPerSideStep { get => Read(field); init; } = 2;

    /// <summary>Beside IC3, bounded search stops at so many gates.</summary>
    public int UnrolledGates { get => Read(field); init; } = 1_500_000;

    /// <summary>Or at so many frames.</summary>
    public int UnrolledFrames { get => Read(field); init; } = 20_000;

    /// <summary>The steps that it may always take to shorten a path that IC3 found.</summary>
    public long ShorteningSteps { get => Read(field); init; } = 10_000_000;

    /// <summary>On gates, the steps for a proof that only a warning needs.</summary>
    public long WarningProofSteps { get => Read(field); init; } = 5_000_000;

    /// <summary>The steps for a certificate about lassos, which can be far harder than the verdict was.</summary>
    public long LassoProofSteps { get => Read(field); init; } = 500_000_000;

    /// <summary>Where diagrams and IC3 take turns at a certificate, the least steps of the first turn.</summary>
    public long FirstCertificateTurn { get => Read(field); init; } = 1_000_000;

    /// <summary>The conflicts of one slice of bounded search.</summary>
    public int ConflictsPerSlice { get => Read(field); init; } = 500;

    /// <summary>
    /// Simplifying soon ends, and IC3's work until then may be lost, so it gets this many times the steps of other side work.
    /// </summary>
    public int SimplifyingPace { get => Read(field); init; } = 2;

    /// <summary>If simplifying leaves more than this share of the nodes, IC3 does better to keep its lemmas.</summary>
    public double ShareWorthRestart { get => Read(field); init; } = 0.9;

    /// <summary>The counterexamples to generalisation that IC3 blocks for one literal.</summary>
    public int MostCtgs { get => Read(field); init; } = 3;

    /// <summary>It tries the likeliest literals first, and gives up on the rest after so many failures in a row.</summary>
    public int MostFailedDrops { get => Read(field); init; } = 3;

    /// <summary>The tries that it makes before it blocks any.</summary>
    public int TriesBeforeCtgs { get => Read(field); init; } = 10;

    /// <summary>A frame's solver is made anew once it has this many more spent lemmas than half its live ones.</summary>
    public int SpentLemmas { get => Read(field); init; } = 100;

    /// <summary>The frames that are simulated to guess which signals are equal.</summary>
    public int SimulatedFrames { get => Read(field); init; } = 48;

    /// <summary>The conflicts for proving one such pair.</summary>
    public int ConflictsPerPair { get => Read(field); init; } = 500;

    /// <summary>
    /// Induction has a copy of the netlist for each frame, so bounded search takes so many steps for each of its own.
    /// </summary>
    public int StepsPerInductionStep { get => Read(field); init; } = 4;

    /// <summary>And it stays within so many frames.</summary>
    public int DeepestInduction { get => Read(field); init; } = 32;

    /// <summary>A cut's function is worked out from at most so many gates, since a long chain may have few leaves.</summary>
    public int MostGatesInCut { get => Read(field); init; } = 32;

    /// <summary>The literals that required disjunctions may take as clauses, for each node of their circuit.</summary>
    public long SpeltOutPerNode { get => Read(field); init; } = 4;

    /// <summary>The conflicts for a wish about a step, which can be much harder to grant than any step is to find.</summary>
    public int ConflictsForPreferences { get => Read(field); init; } = 200;

    /// <summary>The conflicts for showing that a guard of the steps is always true.</summary>
    public int ConflictsPerGuard { get => Read(field); init; } = 1_000;

    /// <summary>The steps for finding what stays the same at the end of every fair run.</summary>
    public long StabilisingSteps { get => Read(field); init; } = 10_000_000;

    /// <summary>The visits that are counted before the counter is made longer, and IC3 starts anew.</summary>
    public int FirstVisits { get => Read(field); init; } = 32;

    /// <summary>Diagrams try the slice that a property's fair runs depend on, if it has less than this share of the netlist.</summary>
    public double ShareWorthDiagrams { get => Read(field); init; } = 0.5;

    /// <summary>The steps that they get for it.</summary>
    public long SliceSteps { get => Read(field); init; } = 60_000_000;

    /// <summary>Beside the search for a fair run, counting visits gets this many times the steps of bounded search.</summary>
    public int CountingPace { get => Read(field); init; } = 2;
}
