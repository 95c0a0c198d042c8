using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck;

/// <summary>How to check a formula.</summary>
public sealed partial record CheckOptions
{
    /// <summary>Unless it is set, strict on a model and non-strict on a recording.</summary>
    public Semantics Semantics
    {
        get => ChosenSemantics ?? Semantics.Strict;
        init => ChosenSemantics = value;
    }

    /// <summary>Branching by default.</summary>
    public Time Time
    {
        get => ChosenTime ?? Time.Branching;
        init => ChosenTime = value;
    }

    /// <summary>Chosen by the formula's fragment by default.</summary>
    public Engine Engine { get; init; }

    /// <summary>By default an error in <c>.kripke</c> models, kept in SMV, and a loop in imported graphs.</summary>
    public DeadlockPolicy? Deadlocks { get; init; }

    /// <summary>The time for one formula. No limit by default.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>A cap on the process's managed heap. By default, most of what the machine or container has free.</summary>
    public long? MaxMemoryBytes { get; init; }

    /// <summary>Whether to look for subformulas that do not matter to a formula that holds.</summary>
    public bool Vacuity { get; init; }

    /// <summary>Whether a formula that holds gets a <see cref="CheckResult.Witness"/>.</summary>
    public bool Witness { get; init; }

    /// <summary>
    /// How long each state lasts, such as <c>10ms</c>. By default 1, without a unit. A recording with times gets a state for each
    /// such tick.
    /// </summary>
    public string? Every { get; init; }

    /// <summary>
    /// State expressions that a fair run satisfies again and again, beside the model's own. HS heeds them only in linear time.
    /// </summary>
    public IReadOnlyList<Formula> Fairness { get; init; } = [];

    /// <summary>
    /// If given, the SAT engine looks only for counterexamples of at most so many states. Without one or a proof, the verdict is
    /// unknown.
    /// </summary>
    public int? Depth { get; init; }

    /// <summary>
    /// Whether diagrams and the SAT engine take turns on one core, so that a check gives the same result every time.
    /// </summary>
    public bool TakesTurns { get; init; }

    /// <summary>Whether each safety check that holds gets a <see cref="CheckResult.Certificate"/>.</summary>
    public bool IncludesCertificate { get; init; }

    /// <summary>Whether a report has sizes, times and the plan of each check.</summary>
    public bool IncludesStatistics { get; init; }

    /// <summary>Values for the <c>const</c> lines of specs, and names for numbers in formulas that are given as text.</summary>
    public IReadOnlyDictionary<string, long> Constants { get; init; } = new Dictionary<string, long>();

    /// <summary>The same for decimals, percentages and times, such as <c>0.4</c> or <c>8s</c>.</summary>
    public IReadOnlyDictionary<string, string> Quantities { get; init; } = new Dictionary<string, string>();

    /// <summary>Lines such as <c>input stop : boolean</c>, beside those of a spec.</summary>
    public IReadOnlyList<string> Declarations { get; init; } = [];

    /// <summary>Whether a check with a warning that is no caution fails.</summary>
    public bool DenyWarnings { get; init; }

    /// <summary>The codes of further warnings and cautions that make a check fail, or <c>all</c>.</summary>
    public IReadOnlyList<string> Deny { get; init; } = [];

    /// <summary>The codes that never do.</summary>
    public IReadOnlyList<string> Allow { get; init; } = [];

    /// <summary>The only names that a report displays, with <c>*</c> as a wildcard. By default, all.</summary>
    public IReadOnlyList<string> Show { get; init; } = [];

    /// <summary>Whether a report folds nothing.</summary>
    public bool Full { get; init; }

    /// <summary>
    /// The format that the report will get, if that is known. What only other formats need is then not worked out.
    /// </summary>
    public ReportFormat? Format { get; init; }

    /// <summary>Where the report will be saved, if that is known. A job then refuses at once what cannot be written.</summary>
    public string? Output { get; init; }

    /// <summary>More reports of the same run, each with the path that it will be saved at. They count as that one does.</summary>
    public IReadOnlyList<(ReportFormat Format, string Path)> Reports { get; init; } = [];

    /// <summary>Is told what the job is doing.</summary>
    public Progress? Progress { get; init; }

    /// <summary>Ends the job with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal Semantics? ChosenSemantics { get; init; }

    internal Time? ChosenTime { get; init; }

    /// <summary>What <see cref="Show"/> asks for, and has been offered in this job.</summary>
    internal NameFilter? Shown { get; init; }

    /// <summary>The columns that reports will show in place of those of the formula.</summary>
    internal Func<string, bool>? IsShown => Shown is { } shown ? name => shown.RankOf(name) is not null : null;

    /// <summary>
    /// Whether a result should carry what only a drawing needs, such as the part of the model around its track.
    /// </summary>
    internal bool IncludesSurroundings =>
        Format is null or ReportFormat.Html || Reports.Any(report => report.Format == ReportFormat.Html);

    /// <summary>Whether it should carry the model's letters, for a table that has a column for each.</summary>
    internal bool IncludesLetters =>
        Format is null or ReportFormat.Csv or ReportFormat.Vcd
        || Reports.Any(report => report.Format is ReportFormat.Csv or ReportFormat.Vcd);

    /// <summary>What the <see cref="Constants"/> and <see cref="Quantities"/> stand for.</summary>
    /// <exception cref="InputException">A quantity is none.</exception>
    internal Dictionary<string, Binding> Bindings
    {
        get
        {
            Dictionary<string, Binding> all = Constants.ToDictionary(
                each => Names.Normalize(each.Key),
                each => new Binding(Value.Of(each.Value))
            );
            foreach ((string name, string text) in Quantities)
            {
                all[Names.Normalize(name)] = Binding.Of(
                    Quantity.Read(text.Trim())
                        ?? throw new InputException(
                            $"--const takes a name and an integer, a decimal or a time, as in N=5 or T=8s, not {Names.Cite($"{name}={text}")}"
                        )
                );
            }

            return all;
        }
    }

    /// <summary>What the <c>input</c> and <c>output</c> lines say.</summary>
    internal IReadOnlyList<Declaration> Declared { get; init; } = [];

    /// <summary>Whether a pass goes unquestioned, since it only replays another answer.</summary>
    internal bool IsReplay { get; init; }

    /// <summary>If it is not the model that says whether what a measure adds up is never negative, what does.</summary>
    internal Func<Measure, bool>? IsNeverNegative { get; init; }

    internal Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>These options with more fairness conditions, which may use the <see cref="Constants"/>.</summary>
    /// <exception cref="InputException">One is no condition on a state.</exception>
    public CheckOptions WithFairness(params IEnumerable<string> conditions) =>
        this with
        {
            Fairness =
            [
                .. Fairness,
                .. conditions.Select(text => Languages.RequireFairness(ParserOf("<--fair>", text).ParseState())),
            ],
        };

    internal FormulaParser ParserOf(string name, string text)
    {
        var parser = new FormulaParser(new SourceText(name, text));
        foreach ((string constant, Binding value) in Bindings)
            parser.DefineConstant(constant, value);
        return parser;
    }

    /// <summary>The options of one job.</summary>
    /// <exception cref="InputException">One is wrong.</exception>
    internal static CheckOptions ForJob(CheckOptions? given)
    {
        CheckOptions options = given ?? new CheckOptions();
        _ = (TimeAmount.Of(options.Every), options.Bindings, options.Reading);
        if (
            (WarningCodes.Slip("--allow", options.Allow) ?? WarningCodes.Slip("--deny", options.Deny.Except(["all"]))) is { } slip
        )
        {
            throw new InputException(slip);
        }

        return options with
        {
            Shown = options.Show.Count > 0 ? new NameFilter(string.Join(',', options.Show)) : null,
            Declared =
            [
                .. options.Declarations.Aggregate((IReadOnlyList<Declaration>)[], (all, line) =>
                    DeclarationLine.Read(all, options.ParserOf("<--declare>", line), line, 0, options.NewBudget())
                ),
            ],
            RowFilter = options.Where is null ? null : options.ParserOf("<--where>", options.Where).ParseState(),
            ResetCondition = options.Reset is null ? null : options.ParserOf("<--reset>", options.Reset).ParseState(),
        };
    }

    internal bool Denies(Warning warning) =>
        ((DenyWarnings && !warning.IsCaution) || Deny.Contains(warning.Code) || Deny.Contains("all"))
        && !Allow.Contains(warning.Code);

    /// <summary>These options, with the defaults of a subject's kind.</summary>
    internal CheckOptions For(Subject subject) =>
        subject is RecordingFile ? this with { ChosenSemantics = ChosenSemantics ?? Semantics.NonStrict } : this;

    /// <summary>A sentence has its own time and semantics, whatever the options say.</summary>
    internal CheckOptions For(Formula formula) =>
        formula.Language == Language.Sentence
            ? this with
            {
                ChosenSemantics = Semantics.NonStrict,
                ChosenTime = Time.Linear,
            }
            : this;

    /// <summary>These options, completed by the settings of a spec.</summary>
    internal CheckOptions Over(CheckOptions spec) =>
        WithReading(this, spec) with
        {
            ChosenSemantics = ChosenSemantics ?? spec.ChosenSemantics,
            ChosenTime = ChosenTime ?? spec.ChosenTime,
            Deadlocks = Deadlocks ?? spec.Deadlocks,
            Every = Every ?? spec.Every,
            Fairness = [.. Fairness, .. spec.Fairness],
            Declared = [.. Declared, .. spec.Declared.ExceptBy(Declared.Select(each => each.Name), each => each.Name)],
        };

    /// <summary>These options for a check with a <c>with</c> line, which wins over all else.</summary>
    internal CheckOptions Under(CheckOptions own) =>
        WithReading(own, this) with
        {
            ChosenSemantics = own.ChosenSemantics ?? ChosenSemantics,
            ChosenTime = own.ChosenTime ?? ChosenTime,
            Deadlocks = own.Deadlocks ?? Deadlocks,
            Every = own.Every ?? Every,
            Fairness = [.. Fairness, .. own.Fairness],
            Timeout = own.Timeout ?? Timeout,
            MaxMemoryBytes = ((long?[])[own.MaxMemoryBytes, MaxMemoryBytes]).Min(),
            Depth = own.Depth ?? Depth,
            Engine = own.Engine == Engine.Auto ? Engine : own.Engine,
            Allow = [.. Allow.Except(own.Deny), .. own.Allow],
            Deny = [.. Deny, .. own.Deny],
        };

    internal Budget NewBudget() => new(Timeout, MaxMemoryBytes, Progress, Cancellation) { Tuning = Tuning };
}
