using HsCheck.Checking;
using HsCheck.Evidence;
using HsCheck.Evidence.Recorded;
using HsCheck.Models;

namespace HsCheck;

/// <summary>
/// The outcome of checking one formula. It holds no reference to the model, but for a recording to the columns that it shows.
/// </summary>
public sealed record CheckResult
{
    // A recording may have millions of results, so what most of them lack is kept apart.
    private Details _details = Details.None;
    private Func<int, CheckResult>? _inFull;
    private int _index;

    internal CheckResult() { }

    /// <summary>In a <see cref="Report"/>, the name of its check.</summary>
    public string? Name { get; internal init; }

    /// <summary>In a <see cref="Report"/>, whether its check passed: a <c>refute</c> does so by being violated.</summary>
    public bool Passed { get; internal init; }

    /// <summary>In a <see cref="Report"/>, the fault that prevented a verdict, such as an <see cref="InputException"/>.</summary>
    public Exception? Error { get; internal init; }

    /// <summary>The answer.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The name of the formula's fragment or logic, such as <c>∀AĀBE</c> or <c>LTL</c>.</summary>
    public string Fragment { get; internal init; } = "";

    /// <summary>The engine that took the formula.</summary>
    public Engine Engine { get; internal init; }

    /// <summary>
    /// For <see cref="Verdict.Unknown"/>, the limit that was reached. Otherwise perhaps a note on the counterexample.
    /// </summary>
    public string? Message => (Limit ?? Error)?.Message ?? Note;

    /// <summary>The track that violates the formula, if one does.</summary>
    public Counterexample? Counterexample
    {
        get => Shown.Counterexample;
        internal init => _details = _details with { Counterexample = value };
    }

    /// <summary>
    /// With <see cref="CheckOptions.Witness"/>, an example of a formula that holds: the path that shows a formula of existential
    /// CTL, or one on which a premise is true.
    /// </summary>
    public Counterexample? Witness
    {
        get => Shown.Witness;
        internal init => _details = _details with { Witness = value };
    }

    /// <summary>Why the formula has its value on the counterexample, or on the track that was evaluated.</summary>
    public Explanation? Explanation
    {
        get => Shown.Explanation;
        internal init => _details = _details with { Explanation = value };
    }

    /// <summary>Doubts about the formula or the model.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The time for deciding and explaining, without reading the model.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>With <see cref="CheckOptions.Case"/>, the value that this result is for.</summary>
    public string? Case { get; internal init; }

    /// <summary>With <see cref="CheckOptions.IncludesCertificate"/>, the certificate, if there is one.</summary>
    public Certificate? Certificate
    {
        get => _details.Certificate;
        internal init => _details = _details with { Certificate = value };
    }

    /// <summary>For a sentence on a recording, how many of its moments, episodes or windows had which fate.</summary>
    public InstanceCounts? Instances { get; internal init; }

    /// <summary>For a sentence, the instance that its counterexample or its witness is about.</summary>
    internal ShownInstance? Instance
    {
        get => Shown.Instance;
        init => _details = _details with { Instance = value };
    }

    /// <summary>What would be a warning, if it did not depend on which engine has won a race.</summary>
    internal string? Note
    {
        get => _details.Note;
        init => _details = _details with { Note = value };
    }

    /// <summary>For a recording, its rows.</summary>
    internal Rows? Rows
    {
        get => Shown.Rows;
        init => _details = _details with { Rows = value };
    }

    /// <summary>Where in those the formula fails.</summary>
    internal Failures? Failures
    {
        get => Shown.Failures;
        init => _details = _details with { Failures = value };
    }

    /// <summary>The path from an initial state that the result has, if any.</summary>
    internal Counterexample? Path => Counterexample ?? Witness;

    internal IReadOnlyList<string> Letters
    {
        get => _details.Letters;
        init => _details = _details with { Letters = value };
    }

    internal LimitReachedException? Limit { get; init; }

    internal Statistics? Statistics
    {
        get => _details.Statistics;
        init => _details = _details with { Statistics = value };
    }

    internal Surroundings? Surroundings
    {
        get => _details.Surroundings;
        init => _details = _details with { Surroundings = value };
    }

    /// <summary>For a model, where it came from.</summary>
    internal ModelSource? Source
    {
        get => _details.Source;
        init => _details = _details with { Source = value };
    }

    /// <summary>The steps of the counterexample or of its run, or those of the track that was evaluated.</summary>
    internal IReadOnlyList<Move> Moves
    {
        get => _details.Moves;
        init => _details = _details with { Moves = value };
    }

    /// <summary>The names that the formula speaks of, which reports show first.</summary>
    internal IReadOnlyList<string> Mentions
    {
        get => Shown.Mentions;
        init => _details = _details with { Mentions = value };
    }

    /// <summary>Whether its evidence takes work to get.</summary>
    internal bool IsDeferred => _inFull is not null;

    private Details Shown => _inFull?.Invoke(_index)._details ?? _details;

    /// <summary>The result for a case without its evidence, and with the way to get that by an index, if there is one.</summary>
    internal CheckResult Deferring(string? id, Func<int, CheckResult>? inFull, int index) =>
        this with
        {
            Case = id,
            _details = Details.None,
            _inFull = inFull,
            _index = index,
        };

    private sealed record Details
    {
        public static Details None { get; } = new();

        public Counterexample? Counterexample { get; init; }

        public Counterexample? Witness { get; init; }

        public Explanation? Explanation { get; init; }

        public ShownInstance? Instance { get; init; }

        public Rows? Rows { get; init; }

        public Failures? Failures { get; init; }

        public IReadOnlyList<string> Mentions { get; init; } = [];

        public Certificate? Certificate { get; init; }

        public string? Note { get; init; }

        public IReadOnlyList<string> Letters { get; init; } = [];

        public Statistics? Statistics { get; init; }

        public Surroundings? Surroundings { get; init; }

        public ModelSource? Source { get; init; }

        public IReadOnlyList<Move> Moves { get; init; } = [];
    }
}
