using System.Runtime.CompilerServices;

namespace HsCheck.Resources;

/// <summary>
/// Where the engines change from one method to another. No verdict depends on these, and the tests run the corpus
/// at their extremes, so that the methods for huge inputs are checked on small ones.
/// </summary>
internal sealed partial record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Is told the name of each threshold that is read, so that a test can show that its runs reach them all.</summary>
    public Action<string>? OnRead { get; init; }

    /// <summary>The recursive engine's cache, as a share of the memory limit.</summary>
    public double CacheShare { get => Read(field); init; } = 0.25;

    /// <summary>The transitions that an automaton may have and still be tabulated and minimised.</summary>
    public long TableEffort { get => Read(field); init; } = 100_000;

    /// <summary>An automaton with so few states is searched as it is, without pruning it or trying the other direction.</summary>
    public int SmallAutomaton { get => Read(field); init; } = 32;

    /// <summary>
    /// A track has quadratically many stretches. Beyond this length, the evaluator runs automata along it instead.
    /// </summary>
    public int ShortTrack { get => Read(field); init; } = 64;

    /// <summary>Whether breadth-first search is tried before backtracking.</summary>
    public bool SeeksShortest { get => Read(field); init; } = true;

    /// <summary>Up to this many letters, no search gives up on finding a shortest counterexample.</summary>
    public int ShortestLetters { get => Read(field); init; } = 16;

    /// <summary>With more letters, the work that breadth-first search may do before any track will do.</summary>
    public long BreadthFirstAllowance { get => Read(field); init; } = 2_000;

    /// <summary>The entries of a memo, which is emptied when it has this many.</summary>
    public int Remembered { get => Read(field); init; } = 1 << 20;

    /// <summary>
    /// With few letters, the descriptor engine makes this many searches as an oracle before another answers for all states.
    /// </summary>
    public int FewSearches { get => Read(field); init; } = 4;

    /// <summary>
    /// So few letters have few subsets: each is solved for all states at once, and a disjunction over them is not split.
    /// </summary>
    public int FewLetters { get => Read(field); init; } = 8;

    /// <summary>
    /// Up to this many letters, a term that keeps being asked about other states is from then on solved for all of them.
    /// </summary>
    public int ManyLetters { get => Read(field); init; } = 20;

    /// <summary>How often such a term is asked before that.</summary>
    public int MissesBeforeWidening { get => Read(field); init; } = 3;

    /// <summary>Among many letters few sets ever come back, so an answer is kept only if it took this many steps.</summary>
    public long WorthwhileStepsAmongManyLetters { get => Read(field); init; } = 100_000;

    /// <summary>An answer of the recursive engine that took fewer steps is cheaper to find again than to keep.</summary>
    public long WorthwhileSteps { get => Read(field); init; } = 2_000;

    /// <summary>The memory for the recursive engine's three-valued bounds.</summary>
    public long ProspectBytes { get => Read(field); init; } = 32 << 20;

    /// <summary>
    /// How much more a guess weighs under a box, where it is determinised, than outside, where it is only searched.
    /// </summary>
    public int BoxedGuess { get => Read(field); init; } = 16;

    /// <summary>The effort that the direction which looks cheaper gets at first. It doubles in each round.</summary>
    public long FirstAllowance { get => Read(field); init; } = 1 << 20;

    /// <summary>The direction that looks dearer gets this fraction of each allowance.</summary>
    public int SecondShare { get => Read(field); init; } = 4;

    /// <summary>
    /// Above an automaton that was too large, only this fraction of the table effort is worth it: the result may still
    /// collapse.
    /// </summary>
    public int QuickTry { get => Read(field); init; } = 50;

    /// <summary>
    /// A deterministic automaton is kept if it has at most this many times the states of the nondeterministic one.
    /// </summary>
    public int DeterministicGrowth { get => Read(field); init; } = 2;

    /// <summary>One with so few states is always kept.</summary>
    public int AlwaysDeterministic { get => Read(field); init; } = 16;

    /// <summary>With more colours than this, most cells of an automaton's full table would stay empty.</summary>
    public int DenseColours { get => Read(field); init; } = 64;

    /// <summary>
    /// Most large searches find nothing. Past this size the trail is dropped, and a search that succeeds is run again.
    /// </summary>
    public long KeptTrail { get => Read(field); init; } = 1 << 22;

    /// <summary>Copying longer conjunctions into their parents would make deep nesting quadratic.</summary>
    public int LongestFlattened { get => Read(field); init; } = 64;

    /// <summary>Where every state of a file has a label of its own, remembering more spellings only costs memory.</summary>
    public int RememberedLabels { get => Read(field); init; } = 1 << 16;

    /// <summary>So many states near the start are tried for a fair cycle. After that, the search goes to the far end.</summary>
    public int NearCycles { get => Read(field); init; } = 4;

    /// <summary>Once building lassos has taken this many steps, no further one is tried for being shorter.</summary>
    public long LassoPolishing { get => Read(field); init; } = 200_000;

    /// <summary>From this bound on, <c>len</c> or <c>count</c> is a distance in the model, and no counter.</summary>
    public int LongDuration { get => Read(field); init; } = 16;

    /// <summary>That needs the product with the rest of the term stored, so the rest may have only so many states.</summary>
    public int StatesBesideDuration { get => Read(field); init; } = 8;

    /// <summary>A term is split into at most this many with fewer letters.</summary>
    public int MostAlternatives { get => Read(field); init; } = 1_024;

    /// <summary>One with balances is split into at most so many spines.</summary>
    public int MostSpines { get => Read(field); init; } = 1_024;

    /// <summary>A tableau with so few bits has them at the top of the order.</summary>
    public int BitsAtTop { get => Read(field); init; } = 8;

    /// <summary>
    /// An automaton that is too large for a table may take this much effort for each state of the model, to be pruned.
    /// </summary>
    public int PruningEffort { get => Read(field); init; } = 32;

    /// <summary>A check that took so many steps for each state is worth a pass over the model that may spare a second.</summary>
    public int DearCheck { get => Read(field); init; } = 32;

    /// <summary>The steps that warnings may take beside any check. Beside a long one they get a tenth of its own.</summary>
    public long WarningSteps { get => Read(field); init; } = 300_000;

    /// <summary>The steps for the bounded searches of a formula outside the decidable classes of measures.</summary>
    public long BoundedSearchSteps { get => Read(field); init; } = 30_000_000;

    /// <summary>Whether LTL goes without a product, or without some bits of the tableau, where it can.</summary>
    public bool AvoidsTableau { get => Read(field); init; } = true;

    /// <summary>A search among sets of letters takes this many steps before diagrams of those get their first turn.</summary>
    public long StepsBeforeLetterDiagrams { get => Read(field); init; } = 1_000_000;

    /// <summary>Then they compute a result for so many steps of a search for one set of letters.</summary>
    public int StepsPerLeafResult { get => Read(field); init; } = 32;

    /// <summary>Under alternating extensions they seldom win, and get less.</summary>
    public int StepsPerExtensionResult { get => Read(field); init; } = 1024;

    /// <summary>They are tried on models with at most this many states.</summary>
    public int StatesForLetterDiagrams { get => Read(field); init; } = 5_000;

    /// <summary>They may take this share of the memory limit.</summary>
    public double LetterDiagramShare { get => Read(field); init; } = 0.25;

    /// <summary>After that, the steps that new diagrams get for it.</summary>
    public long WarningDiagramSteps { get => Read(field); init; } = 24_000_000;

    /// <summary>A warning that decides another formula gets these steps, and twice those of the check.</summary>
    public long SecondCheckSteps { get => Read(field); init; } = 30_000_000;

    /// <summary>
    /// The quotients of a measure get one denominator of up to so many bits. Past that, bounds on them are tried first.
    /// </summary>
    public int CommonDenominatorBits { get => Read(field); init; } = 192;

    /// <summary>The steps that a diamond over many letters first gets as a quantified formula.</summary>
    public long GameSteps { get => Read(field); init; } = 10_000_000;

    /// <summary>At most so many states of a lasso are tried as the start of a shorter one.</summary>
    public int LassoAnchors { get => Read(field); init; } = 16;

    /// <summary>On a recording, so many states of a pattern's automaton remember where they lead.</summary>
    public int RememberedPatternStates { get => Read(field); init; } = 16;

    /// <summary>LTL that fails at one moment goes without a tableau if it has at most so many cases.</summary>
    public int MomentCases { get => Read(field); init; } = 64;

    /// <summary>The steps for asking whether a check that passed could fail at all.</summary>
    public long CannotFailSteps { get => Read(field); init; } = 300_000;

    /// <summary>The model in which anything can happen is listed if it has at most so many states.</summary>
    public int ListedFreeStates { get => Read(field); init; } = 16;

    /// <summary>Without a model, the steps of the first turn that each method gets for a question. Later turns are longer.</summary>
    public long FirstQuestionTurn { get => Read(field); init; } = 2_000_000;

    /// <summary>The least steps for making a run that is shown a better example.</summary>
    public long ExampleSteps { get => Read(field); init; } = 2_000_000;

    /// <summary>So many cases of a recording get their evidence at once, and the others when it is asked for.</summary>
    public int WholeCases { get => Read(field); init; } = 64;

    /// <summary>Cases with more values than this are not compared with others.</summary>
    public int LongestVariant { get => Read(field); init; } = 1_024;

    /// <summary>The values that are kept to know a case that is like an earlier one.</summary>
    public int VariantValues { get => Read(field); init; } = 1 << 19;

    /// <summary>The weights of listed states that a search for heaviest paths keeps, before it drops rounds and works them out again.</summary>
    public long KeptRoundValues { get => Read(field); init; } = 1 << 22;

    /// <summary>It then keeps one round in so many.</summary>
    public int RoundsPerBlock { get => Read(field); init; } = 32;

    /// <summary>If it has fewer lengths to try than this, it does not ask whether longer paths can still be heavier.</summary>
    public int RoundsWithoutRecords { get => Read(field); init; } = 128;

    /// <summary>Where nothing else helps, the rest may have more states, as long as the product has at most so many pairs.</summary>
    public long PairsBesideDuration { get => Read(field); init; } = 1 << 22;

    /// <summary>A model is listed if it has at most so many states and transitions for each value of a measure, since diagrams pay for each.</summary>
    public int ListingPerValue { get => Read(field); init; } = 2_000;

    /// <summary>On diagrams, that takes a bound of at least this.</summary>
    public int LongCounter { get => Read(field); init; } = 512;

    /// <summary>On diagrams, a sum of at most so many weights is first tried with all but the greatest rounded up to the second.</summary>
    public int RoundedWeights { get => Read(field); init; } = 8;

    private T Read<T>(T value, [CallerMemberName] string name = "")
    {
        OnRead?.Invoke(name);
        return value;
    }
}
