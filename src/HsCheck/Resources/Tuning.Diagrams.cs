namespace HsCheck.Resources;

// The thresholds of decision diagrams, and of the searches on them.
internal sealed partial record Tuning
{
    /// <summary>A kernel looks at its limits after so many results.</summary>
    public int WorkBetweenPolls { get => Read(field); init; } = 1 << 12;

    /// <summary>A model that is built and explored within so many steps is checked whole: no cone, and no horizon.</summary>
    public long SmallModel { get => Read(field); init; } = 250_000;

    /// <summary>The steps for showing that some constraints can always be satisfied, so that a cone need not keep them.</summary>
    public long TotalitySteps { get => Read(field); init; } = 100_000;

    /// <summary>A cone with this share of the latches gives way to the whole model, once that is explored.</summary>
    public double LargeCone { get => Read(field); init; } = 0.5;

    /// <summary>A model keeps the diagrams of so many cones beside the one in use.</summary>
    public int KeptCones { get => Read(field); init; } = 3;

    /// <summary>The work of the search from the initial states before a formula is first tried on what that has seen.</summary>
    public long FirstHorizonTurn { get => Read(field); init; } = 1 << 14;

    /// <summary>The steps for closing a cone's lasso on the whole model, where no finite path shows the failure.</summary>
    public long LassoClosing { get => Read(field); init; } = 100_000_000;

    /// <summary>A kernel collects no garbage before it has this many nodes.</summary>
    public int NodesBeforeCollecting { get => Read(field); init; } = 1 << 15;

    /// <summary>Later it waits for one node for every so many results that it has computed.</summary>
    public int WorkPerSpareNode { get => Read(field); init; } = 8;

    /// <summary>That goes up to this many nodes.</summary>
    public int MostSpareNodes { get => Read(field); init; } = 750_000;

    /// <summary>It does not reorder before this many of them are alive.</summary>
    public int NodesBeforeReordering { get => Read(field); init; } = 10_000;

    /// <summary>After that, it reorders when they have grown by this factor.</summary>
    public double GrowthBeforeReordering { get => Read(field); init; } = 2;

    /// <summary>
    /// An operation is given up for a reordering when it has made this many times the nodes that call for a collection.
    /// </summary>
    public int Overgrowth { get => Read(field); init; } = 8;

    /// <summary>The nodes that sifting may look at, for each result that was computed since the last time.</summary>
    public double SiftingShare { get => Read(field); init; } = 8;

    /// <summary>Those that it may always look at.</summary>
    public long LeastSifting { get => Read(field); init; } = 1_000_000;

    /// <summary>A sifting that leaves more than this share of the nodes was not worth it, and the next gets less.</summary>
    public double UsefulSifting { get => Read(field); init; } = 0.75;

    /// <summary>It never gets less than this share of its allowance.</summary>
    public double LeastTrustInSifting { get => Read(field); init; } = 0.0625;

    /// <summary>Sifting turns back once the diagrams have grown by this factor.</summary>
    public double SiftingGrowth { get => Read(field); init; } = 1.2;

    /// <summary>Sifting keeps a bit for each pair of variables, so with more than this the first order stays.</summary>
    public int MostSifted { get => Read(field); init; } = 10_000;

    /// <summary>The most results that a kernel caches.</summary>
    public int CachedResults { get => Read(field); init; } = 1 << 22;

    /// <summary>Conjuncts of a relation are joined up to this many nodes.</summary>
    public int ClusterNodes { get => Read(field); init; } = 2_500;

    /// <summary>Ordering conjuncts is quadratic, so it looks only this far ahead.</summary>
    public int PartsCompared { get => Read(field); init; } = 1_000;

    /// <summary>A relation is split by a selector if a case changes at most this share of the bits, on average.</summary>
    public double InterleavedShare { get => Read(field); init; } = 0.6;

    /// <summary>Variables of at least this many bits have them interleaved with those of the variables that they meet.</summary>
    public int InterleavedBits { get => Read(field); init; } = 6;

    /// <summary>
    /// The engine <c>auto</c> lists an SMV model for an HS formula if it has at most this many states and transitions together.
    /// </summary>
    public int CheapListing { get => Read(field); init; } = 50_000;

    /// <summary>The diagram work for an answer that is only nice to have, such as the number of transitions.</summary>
    public long OptionalWork { get => Read(field); init; } = 1 << 20;

    /// <summary>Where saturation and breadth-first search take turns, the first turn's work. It doubles in each round.</summary>
    public long FirstTurn { get => Read(field); init; } = 1 << 16;

    /// <summary>The search from the initial states keeps its layers until they have this many nodes.</summary>
    public int KeptLayerNodes { get => Read(field); init; } = 20_000;

    /// <summary>A kernel places this many variables for monitors, and then uses them again wherever they are.</summary>
    public int MonitorVariables { get => Read(field); init; } = 512;

    /// <summary>Saturation gets this many times the work of the breadth-first search that it takes turns with.</summary>
    public int SaturationShare { get => Read(field); init; } = 4;

    /// <summary>A variable with more values than this is not taken to choose who moves.</summary>
    public int SelectorValues { get => Read(field); init; } = 4_096;

    /// <summary>So many such variables are tried.</summary>
    public int SelectorsTried { get => Read(field); init; } = 3;

    /// <summary>A case that picks among so many variables has them placed together.</summary>
    public int FewestChoices { get => Read(field); init; } = 6;

    /// <summary>The work of searching backwards, after which the steps of the reachable states are joined into one diagram.</summary>
    public long WorkBeforeJoining { get => Read(field); init; } = 1 << 19;
}
