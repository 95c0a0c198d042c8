using HsCheck.Resources;

namespace HsCheck.Tests.Support;

/// <summary>The thresholds at their extremes, so that the methods for huge inputs are checked on small ones.</summary>
internal static class Thresholds
{
    private const long Endless = long.MaxValue / 64;

    /// <summary>No cache, no tables, and automata even on the shortest tracks.</summary>
    public static readonly Tuning Frugal = new()
    {
        CacheShare = 0,
        TableEffort = 0,
        QuickTry = 1,
        ShortTrack = 0,
        AvoidsTableau = false,
        CachedResults = 0,
        LassoPolishing = 0,
        RememberedLabels = 0,
        ReadingConflicts = 0,
        WarningSteps = 0,
        BoundedSearchSteps = 0,
        ConflictSteps = 0,
        TotalitySteps = 0,
        LetterDiagramShare = 0,
        StatesForLetterDiagrams = 0,
        MostSifted = 0,
        ShallowSearchSteps = 0,
        UnrolledGates = 0,
        ShorteningSteps = 0,
        WarningProofSteps = 0,
        WarningDiagramSteps = 0,
        SecondCheckSteps = 0,
        CommonDenominatorBits = 0,
        RememberedPatternStates = 0,
        MostGatesInCut = 0,
        SpeltOutPerNode = 0,
        MostFailedDrops = 1,
        SpentLemmas = 0,
        ConflictsForPreferences = 1,
        ConflictsPerGuard = 1,
        ConflictsPerSlice = 1,
        ConflictsPerPair = 1,
        SimulatedFrames = 1,
        SimplifyingPace = 1,
        ShareWorthRestart = 1,
        TriesBeforeCtgs = 0,
        MostCtgs = 1,
        FirstCertificateTurn = 1,
        LassoProofSteps = 1_000_000,
        MostSpines = 512,
        ListedFreeStates = 0,
        CannotFailSteps = 1_000,
        FirstQuestionTurn = 1_000,
        ExampleSteps = 0,
        WholeCases = 1,
        StabilisingSteps = 0,
        FirstVisits = 1,
        CountingPace = 1,
        SliceSteps = 0,
        LongestVariant = 12,
        VariantValues = 100,
        KeptRoundValues = 0,
        RoundsPerBlock = 2,
        RoundsWithoutRecords = 0,
    };

    /// <summary>Every threshold at the end that only huge inputs reach.</summary>
    public static readonly Tuning AsIfHuge = new()
    {
        FewLetters = 0,
        ManyLetters = 0,
        Remembered = 1,
        WorthwhileStepsAmongManyLetters = 0,
        ProspectBytes = 0,
        FirstAllowance = 16,
        DeterministicGrowth = 0,
        AlwaysDeterministic = 0,
        DenseColours = 0,
        KeptTrail = 0,
        LongestFlattened = 0,
        LongDuration = 1,
        StatesBesideDuration = 100,
        NearCycles = 0,
        BitsAtTop = 0,
        MonitorVariables = 0,
        FirstTurn = 1,
        ClusterNodes = 0,
        PartsCompared = 1,
        InterleavedBits = 1,
        InterleavedShare = 1,
        CheapListing = 0,
        OptionalWork = 0,
        AvoidsTableau = false,
        KeptLayerNodes = 0,
        UsefulSifting = 0,
        MostSpareNodes = 0,
        DearCheck = int.MaxValue,
        WorkBeforeJoining = 0,
        PairsBesideDuration = Endless,
        LongCounter = 0,
        RoundedWeights = 100,
        ListingPerValue = 0,
        WorkBetweenPolls = 1,
    };

    /// <summary>Cones and horizons on even the smallest model, with every turn cut short.</summary>
    public static readonly Tuning Piecemeal = new()
    {
        SmallModel = 0,
        FirstHorizonTurn = 1,
        FirstTurn = 1,
        WorkBetweenPolls = 1,
        KeptCones = 0,
        LargeCone = 1,
        LassoClosing = 1_000_000,
        SaturationShare = 1,
        MomentCases = 1,
        LassoAnchors = 0,
        SelectorValues = 3,
        SelectorsTried = 1,
        FewestChoices = 1,
    };

    /// <summary>The kernel collects and reorders between all operations, and gives up each one that makes any nodes.</summary>
    public static readonly Tuning Restless = new()
    {
        NodesBeforeCollecting = 0,
        NodesBeforeReordering = 0,
        GrowthBeforeReordering = 1,
        WorkBetweenPolls = 1,
        Overgrowth = 2,
        WorkPerSpareNode = 1,
        SiftingShare = 0,
        LeastSifting = 50,
        LeastTrustInSifting = 1,
        SiftingGrowth = 1,
    };

    /// <summary>Diagrams for even one letter, before any search.</summary>
    public static readonly Tuning OnLetterDiagrams = new()
    {
        FewLetters = 0,
        ManyLetters = 0,
        SeeksShortest = false,
        StepsBeforeLetterDiagrams = 0,
        StepsPerLeafResult = 1,
        StepsPerExtensionResult = 1,
        GameSteps = 0,
        StatesForLetterDiagrams = 100,
        LetterDiagramShare = 0.5,
    };

    /// <summary>Backtracking as soon as a breadth-first search has done anything.</summary>
    public static readonly Tuning Impatient = new() { ShortestLetters = 0, BreadthFirstAllowance = 1 };

    /// <summary>Every threshold at the end where work is done early, and kept.</summary>
    public static readonly Tuning Eager = new()
    {
        FewLetters = 1,
        FewSearches = 0,
        WorkBeforeJoining = 0,
        ShareWorthDiagrams = 2,
        MissesBeforeWidening = 0,
        WorthwhileSteps = 0,
        WorthwhileStepsAmongManyLetters = 0,
        BoxedGuess = 0,
        SecondShare = 1,
        QuickTry = 1,
        DeterministicGrowth = 100,
        PruningEffort = 10_000,
        SmallAutomaton = 1,
        InterleavedShare = 0,
        MostAlternatives = 2,
        LongDuration = 0,
        DearCheck = 1,
        SmallModel = Endless,
        TotalitySteps = Endless,
        LassoPolishing = Endless,
        HeadStart = Endless,
        ShallowSearchSteps = 0,
        SimplifyingSteps = 0,
        StepsPerSideStep = 0,
        UnrolledFrames = 100,
        StepsPerInductionStep = 0,
        DeepestInduction = 100,
    };

    /// <summary>The corpus runs with each of these.</summary>
    public static readonly IReadOnlyDictionary<string, Tuning> All = new Dictionary<string, Tuning>
    {
        [nameof(Tuning.Default)] = Tuning.Default,
        [nameof(Frugal)] = Frugal,
        [nameof(AsIfHuge)] = AsIfHuge,
        [nameof(Piecemeal)] = Piecemeal,
        [nameof(Restless)] = Restless,
        [nameof(OnLetterDiagrams)] = OnLetterDiagrams,
        [nameof(Impatient)] = Impatient,
        [nameof(Eager)] = Eager,
        ["Backtracking"] = new() { SeeksShortest = false },
        ["Racing"] = new()
        {
            HeadStart = 0,
            StepsPerTurn = 1,
            SideShare = 1,
            SideShareOfFavourite = 1,
        },
        ["PrunedAndMirrored"] = new() { SmallAutomaton = 0 },
    };

    public static TheoryData<string> Each => [.. All.Keys];
}
