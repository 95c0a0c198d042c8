namespace HsCheck.Resources;

/// <summary>
/// Where the engines change from one method to another. No verdict depends on these, and the tests run the corpus
/// at their extremes, so that the methods for huge inputs are checked on small ones.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>The recursive engine's cache, as a share of the memory limit.</summary>
    public double CacheShare { get; init; } = 0.25;

    /// <summary>The transitions that an automaton may have and still be tabulated and minimised.</summary>
    public long TableEffort { get; init; } = 100_000;

    /// <summary>An automaton with so few states is searched as it is, without pruning it or trying the other direction.</summary>
    public int SmallAutomaton { get; init; } = 32;

    /// <summary>
    /// A track has quadratically many stretches. Beyond this length, the evaluator runs automata along it instead.
    /// </summary>
    public int ShortTrack { get; init; } = 64;

    /// <summary>Whether breadth-first search is tried before backtracking.</summary>
    public bool SeeksShortest { get; init; } = true;

    /// <summary>Up to this many letters, no search gives up on finding a shortest counterexample.</summary>
    public int ShortestLetters { get; init; } = 16;

    /// <summary>With more letters, the work that breadth-first search may do before any track will do.</summary>
    public long BreadthFirstAllowance { get; init; } = 2_000;

    /// <summary>The entries of a memo, which is emptied when it has this many.</summary>
    public int Remembered { get; init; } = 1 << 20;

    /// <summary>
    /// With few letters, the descriptor engine makes this many searches as an oracle before another answers for all states.
    /// </summary>
    public int FewSearches { get; init; } = 4;

    /// <summary>
    /// So few letters have few subsets: each is solved for all states at once, and a disjunction over them is not split.
    /// </summary>
    public int FewLetters { get; init; } = 8;

    /// <summary>
    /// Up to this many letters, a term that keeps being asked about other states is from then on solved for all of them.
    /// </summary>
    public int ManyLetters { get; init; } = 20;

    /// <summary>How often such a term is asked before that.</summary>
    public int MissesBeforeWidening { get; init; } = 3;

    /// <summary>Among many letters few sets ever come back, so an answer is kept only if it took this many steps.</summary>
    public long WorthwhileStepsAmongManyLetters { get; init; } = 100_000;

    /// <summary>An answer of the recursive engine that took fewer steps is cheaper to find again than to keep.</summary>
    public long WorthwhileSteps { get; init; } = 2_000;

    /// <summary>The memory for the recursive engine's three-valued bounds.</summary>
    public long ProspectBytes { get; init; } = 32 << 20;

    /// <summary>
    /// How much more a guess weighs under a box, where it is determinised, than outside, where it is only searched.
    /// </summary>
    public int BoxedGuess { get; init; } = 16;

    /// <summary>The effort that the direction which looks cheaper gets at first. It doubles in each round.</summary>
    public long FirstAllowance { get; init; } = 1 << 20;

    /// <summary>The direction that looks dearer gets this fraction of each allowance.</summary>
    public int SecondShare { get; init; } = 4;

    /// <summary>
    /// Above an automaton that was too large, only this fraction of the table effort is worth it: the result may still
    /// collapse.
    /// </summary>
    public int QuickTry { get; init; } = 50;

    /// <summary>
    /// A deterministic automaton is kept if it has at most this many times the states of the nondeterministic one.
    /// </summary>
    public int DeterministicGrowth { get; init; } = 2;

    /// <summary>One with so few states is always kept.</summary>
    public int AlwaysDeterministic { get; init; } = 16;

    /// <summary>With more colours than this, most cells of an automaton's full table would stay empty.</summary>
    public int DenseColours { get; init; } = 64;

    /// <summary>
    /// Most large searches find nothing. Past this size the trail is dropped, and a search that succeeds is run again.
    /// </summary>
    public long KeptTrail { get; init; } = 1 << 22;

    /// <summary>Copying longer conjunctions into their parents would make deep nesting quadratic.</summary>
    public int LongestFlattened { get; init; } = 64;

    /// <summary>Where every state of a file has a label of its own, remembering more spellings only costs memory.</summary>
    public int RememberedLabels { get; init; } = 1 << 16;

    /// <summary>A kernel looks at its limits after so many results.</summary>
    public int WorkBetweenPolls { get; init; } = 1 << 12;

    /// <summary>
    /// The conflicts that the solver gets for a question about a model that is being read. Then diagrams decide it.
    /// </summary>
    public long ReadingConflicts { get; init; } = 20_000;

    /// <summary>A model that is built and explored within so many steps is checked whole: no cone, and no horizon.</summary>
    public long SmallModel { get; init; } = 250_000;

    /// <summary>The steps for showing that some constraints can always be satisfied, so that a cone need not keep them.</summary>
    public long TotalitySteps { get; init; } = 100_000;

    /// <summary>A cone with this share of the latches gives way to the whole model, once that is explored.</summary>
    public double LargeCone { get; init; } = 0.5;

    /// <summary>A model keeps the diagrams of so many cones beside the one in use.</summary>
    public int KeptCones { get; init; } = 3;

    /// <summary>The work of the search from the initial states before a formula is first tried on what that has seen.</summary>
    public long FirstHorizonTurn { get; init; } = 1 << 14;

    /// <summary>The steps for closing a cone's lasso on the whole model, where no finite path shows the failure.</summary>
    public long LassoClosing { get; init; } = 100_000_000;

    /// <summary>A kernel collects no garbage before it has this many nodes.</summary>
    public int NodesBeforeCollecting { get; init; } = 1 << 15;

    /// <summary>Later it waits for one node for every so many results that it has computed.</summary>
    public int WorkPerSpareNode { get; init; } = 8;

    /// <summary>That goes up to this many nodes.</summary>
    public int MostSpareNodes { get; init; } = 750_000;

    /// <summary>It does not reorder before this many of them are alive.</summary>
    public int NodesBeforeReordering { get; init; } = 10_000;

    /// <summary>After that, it reorders when they have grown by this factor.</summary>
    public double GrowthBeforeReordering { get; init; } = 2;

    /// <summary>
    /// An operation is given up for a reordering when it has made this many times the nodes that call for a collection.
    /// </summary>
    public int Overgrowth { get; init; } = 8;

    /// <summary>The nodes that sifting may look at, for each result that was computed since the last time.</summary>
    public double SiftingShare { get; init; } = 8;

    /// <summary>Those that it may always look at.</summary>
    public long LeastSifting { get; init; } = 1_000_000;

    /// <summary>A sifting that leaves more than this share of the nodes was not worth it, and the next gets less.</summary>
    public double UsefulSifting { get; init; } = 0.75;

    /// <summary>It never gets less than this share of its allowance.</summary>
    public double LeastTrustInSifting { get; init; } = 0.0625;

    /// <summary>Sifting turns back once the diagrams have grown by this factor.</summary>
    public double SiftingGrowth { get; init; } = 1.2;

    /// <summary>Sifting keeps a bit for each pair of variables, so with more than this the first order stays.</summary>
    public int MostSifted { get; init; } = 10_000;

    /// <summary>The most results that a kernel caches.</summary>
    public int CachedResults { get; init; } = 1 << 22;

    /// <summary>Conjuncts of a relation are joined up to this many nodes.</summary>
    public int ClusterNodes { get; init; } = 2_500;

    /// <summary>Ordering conjuncts is quadratic, so it looks only this far ahead.</summary>
    public int PartsCompared { get; init; } = 1_000;

    /// <summary>A relation is split by a selector if a case changes at most this share of the bits, on average.</summary>
    public double InterleavedShare { get; init; } = 0.6;

    /// <summary>Variables of at least this many bits have them interleaved with those of the variables that they meet.</summary>
    public int InterleavedBits { get; init; } = 6;

    /// <summary>
    /// The engine <c>auto</c> lists an SMV model for an HS formula if it has at most this many states and transitions together.
    /// </summary>
    public int CheapListing { get; init; } = 50_000;

    /// <summary>The diagram work for an answer that is only nice to have, such as the number of transitions.</summary>
    public long OptionalWork { get; init; } = 1 << 20;

    /// <summary>Where saturation and breadth-first search take turns, the first turn's work. It doubles in each round.</summary>
    public long FirstTurn { get; init; } = 1 << 16;

    /// <summary>The search from the initial states keeps its layers until they have this many nodes.</summary>
    public int KeptLayerNodes { get; init; } = 20_000;

    /// <summary>A kernel places this many variables for monitors, and then uses them again wherever they are.</summary>
    public int MonitorVariables { get; init; } = 512;

    /// <summary>So many states near the start are tried for a fair cycle. After that, the search goes to the far end.</summary>
    public int NearCycles { get; init; } = 4;

    /// <summary>Once building lassos has taken this many steps, no further one is tried for being shorter.</summary>
    public long LassoPolishing { get; init; } = 200_000;

    /// <summary>From this bound on, <c>len</c> or <c>count</c> is a distance in the model, and no counter.</summary>
    public int LongDuration { get; init; } = 16;

    /// <summary>That needs the product with the rest of the term stored, so the rest may have only so many states.</summary>
    public int StatesBesideDuration { get; init; } = 8;

    /// <summary>A term is split into at most this many with fewer letters.</summary>
    public int MostAlternatives { get; init; } = 1_024;

    /// <summary>A tableau with so few bits has them at the top of the order.</summary>
    public int BitsAtTop { get; init; } = 8;

    /// <summary>
    /// An automaton that is too large for a table may take this much effort for each state of the model, to be pruned.
    /// </summary>
    public int PruningEffort { get; init; } = 32;

    /// <summary>A check that took so many steps for each state is worth a pass over the model that may spare a second.</summary>
    public int DearCheck { get; init; } = 32;

    /// <summary>The steps that warnings may take beside any check. Beside a long one they get a tenth of its own.</summary>
    public long WarningSteps { get; init; } = 300_000;

    /// <summary>The steps for the bounded searches of a formula outside the decidable classes of measures.</summary>
    public long BoundedSearchSteps { get; init; } = 30_000_000;

    /// <summary>The steps for finding the lines that leave a model without an initial state, or a state without a step.</summary>
    public long ConflictSteps { get; init; } = 200_000_000;

    /// <summary>Whether LTL goes without a product, or without some bits of the tableau, where it can.</summary>
    public bool AvoidsTableau { get; init; } = true;

    /// <summary>A search among sets of letters takes this many steps before diagrams of those get their first turn.</summary>
    public long StepsBeforeLetterDiagrams { get; init; } = 1_000_000;

    /// <summary>Then they compute a result for so many steps of a search for one set of letters.</summary>
    public int StepsPerLeafResult { get; init; } = 32;

    /// <summary>Under alternating extensions they seldom win, and get less.</summary>
    public int StepsPerExtensionResult { get; init; } = 1024;

    /// <summary>They are tried on models with at most this many states.</summary>
    public int StatesForLetterDiagrams { get; init; } = 5_000;

    /// <summary>They may take this share of the memory limit.</summary>
    public double LetterDiagramShare { get; init; } = 0.25;

    /// <summary>The steps that diagrams get on an SMV model before the SAT engine starts beside them.</summary>
    public long HeadStart { get; init; } = 12_000_000;

    /// <summary>The steps of bounded search before it shares its time with simplifying, k-induction and a second IC3.</summary>
    public long ShallowSearchSteps { get; init; } = 10_000_000;

    /// <summary>The most steps for finding signals that are always equal.</summary>
    public long SimplifyingSteps { get; init; } = 60_000_000;

    /// <summary>On one thread, IC3 takes so many steps for each of its side work.</summary>
    public int StepsPerSideStep { get; init; } = 2;

    /// <summary>Beside IC3, bounded search stops at so many gates.</summary>
    public int UnrolledGates { get; init; } = 1_500_000;

    /// <summary>Or at so many frames.</summary>
    public int UnrolledFrames { get; init; } = 20_000;

    /// <summary>The steps that it may always take to shorten a path that IC3 found.</summary>
    public long ShorteningSteps { get; init; } = 10_000_000;

    /// <summary>On gates, the steps for a proof that only a warning needs.</summary>
    public long WarningProofSteps { get; init; } = 5_000_000;

    /// <summary>The steps that a diamond over many letters first gets as a quantified formula.</summary>
    public long GameSteps { get; init; } = 10_000_000;
}
