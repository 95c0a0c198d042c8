using HsCheck.Checking;
using HsCheck.Evidence;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
using HsCheck.Formats.Recorded;
using HsCheck.Formats.Verilog;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Reductions;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Jobs;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>
/// A model or a recording, and the jobs that take one formula or none. To check it, use a <see cref="Spec"/>. Every job throws an
/// <see cref="InputException"/> for wrong input, and a <see cref="LimitReachedException"/> at a limit.
/// </summary>
public class Source
{
    private readonly Func<CheckOptions, Budget, Subject> _load;
    private readonly Lock _loading = new();
    private (string Variant, Subject Subject)? _loaded;

    private protected Source(string name, Subject subject)
        : this(name, (options, budget) =>
            subject is DesignModel && options.DesignArguments.Any() ? Subjects.Load(name, options, budget) : subject
        )
    { }

    private Source(string name, Func<CheckOptions, Budget, Subject> load) => (Name, _load) = (name, load);

    /// <summary>What reports call it.</summary>
    public string Name { get; }

    private Stream? Stream { get; init; }

    /// <summary>A file in any format. The first job reads it, within that job's limits.</summary>
    public static Source Open(string path) => new(path, (options, budget) => Subjects.Load(path, options, budget));

    /// <summary>The same for standard input or any other stream. Reports call it <c>-</c>.</summary>
    public static Source Open(Stream stream) =>
        new(Runner.StandardInput, (options, budget) => ModelLoader.Read(stream, "<stdin>", budget, options.DescribesTable))
        {
            Stream = stream,
        };

    /// <summary>An HS formula's value on one track, with its explanation. It has passed if the formula is true.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="track">The names of the states. In a recording, rows such as <c>3..7</c>, and by default all.</param>
    /// <param name="options">The options.</param>
    public Report Evaluate(string formula, string? track = null, CheckOptions? options = null)
    {
        Batch.RequireOrder(Name, [formula]);
        WrittenTrack? written = track is null ? null : new WrittenTrack(track);
        return new Batch(ReportKind.Evaluation, Name, planner => [planner.ForFormula(formula)])
        {
            Given = this,
            Answer = (subject, parsed, own) => FormulaCheck.Evaluate(subject, parsed, written, own),
        }.Check(options);
    }

    /// <summary>The stretches of a recording that satisfy an HS formula, and lie inside no other that does.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="minimal">Whether to list those that contain no other instead.</param>
    /// <param name="of">Sums or ratios of measures to work out on each, such as <c>max{speed}</c>.</param>
    /// <param name="options">The options.</param>
    public FindReport Find(string formula, bool minimal = false, IEnumerable<string>? of = null, CheckOptions? options = null) =>
        Run(options, job =>
        {
            (PlannedCheck check, MeasureSum[] sums) = Parse(formula, of ?? [], job);
            RecordingFile recording =
                Load(job) as RecordingFile
                ?? throw new InputException(
                    $"find takes a recording, and '{Name}' is a model; 'hscheck measure' gives its shortest and longest track"
                );
            List<Finding> found = Finding.In(recording, check.Formula!, sums, minimal, check.Options);
            job.Shown?.RequireIn(recording);
            return new FindReport(found, check, sums, minimal);
        });

    /// <summary>
    /// The shortest and the longest track that satisfies an HS formula, or the bounds of a sum of measures on those.
    /// </summary>
    public MeasureReport Measure(string formula, string? of = null, CheckOptions? options = null) => Run(options, job =>
        {
            (PlannedCheck check, MeasureSum[] sums) = Parse(formula, of is null ? [] : [of], job);
            if (Load(job) is Model model)
                job.Shown?.RequireIn(model);
            var found = Measurement.Take(Load(job), check.Formula!, check.Options, sums.FirstOrDefault());
            job.Shown?.RequireIn(Load(job));
            return new MeasureReport(found, check, found.Margin?.Of ?? sums.FirstOrDefault());
        });

    /// <summary>A random path from an initial state, found without exploring the model.</summary>
    /// <param name="steps">Its most states.</param>
    /// <param name="seed">Repeats an earlier path.</param>
    /// <param name="until">A state expression to stop at.</param>
    /// <param name="options">The options.</param>
    public SimulationReport Simulate(int steps = 20, int? seed = null, string? until = null, CheckOptions? options = null) =>
        Run(options, job =>
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(steps, 1);
            (Formula? goal, int chosen) = (
                until is null ? null : job.ParserOf("<--until>", until).ParseState(),
                seed ?? Random.Shared.Next(1_000_000)
            );
            Model model = LoadWhole(job);
            job.Shown?.RequireIn(model);
            return new SimulationReport(Simulation.Run(model, steps, chosen, goal, job), model.Source, chosen, goal, job);
        });

    /// <summary>Its sizes, letters and variables, or its columns.</summary>
    public Report Describe(CheckOptions? options = null) => Run<Report>(options, job => Load(job) switch
            {
                AigerModel circuit => new CircuitSummary(circuit, Statistics.Of(circuit, 0, job), job)
                {
                    Warnings = circuit.Source.Warnings,
                },
                RecordingFile recording
                    when recording.Use(job.NewBudget, budget => RecordingCases.Summarise(recording, job, budget)) is var read =>
                    new RecordingInfo(recording.Source, read, job) { Warnings = [.. read.Log.Warnings] },
                var model => model.Use(job.NewBudget, budget => new ModelSummary((Model)model, budget, job)
                {
                    Warnings = model.Source.Warnings,
                }),
            });

    /// <summary>
    /// It as <c>.kripke</c> text, a graph or a circuit. A safety check may be given for the circuit's bad signal.
    /// </summary>
    public Report Convert(ReportFormat format, string? property = null, CheckOptions? options = null) =>
        Run<Report>(options, job => (format, property) switch
            {
                (ReportFormat.Aiger, null) => new CircuitConversion(CircuitExport.OfModel(LoadWhole(job), job), job),
                (ReportFormat.Aiger, { } text) when Parse(text, [], job).Check.Formula is { } check => new CircuitConversion(
                    CircuitExport.OfCheck(LoadWhole(job), check, job),
                    job
                ),
                (ReportFormat.Kripke or ReportFormat.Dot, null) => GraphConversion.Of(LoadWhole(job), format, job),
                _ => throw new InputException(
                    property is null ? "a model converts to kripke, dot or aiger" : "--property goes with --to aiger"
                ),
            });

    /// <summary>
    /// For a file that is no model: DIMACS, or QDIMACS, as a model and a spec. It is saved under their common stem.
    /// </summary>
    public Report Reduce(bool isQuantified, CheckOptions? options = null) =>
        Run<Report>((options ?? new()) with { Output = null }, job =>
        {
            foreach (string file in options?.Output is { } stem ? InstanceConversion.FilesOf(stem) : [])
                OutputFiles.RequireUsable(file, [Name]);
            using Stream stream = Stream ?? InputFile.Open(Name, job.NewBudget());
            Qbf instance = DimacsReader.Read(stream, Stream is null ? Name : "<stdin>", isQuantified, job.NewBudget());
            return new InstanceConversion(isQuantified ? new QbfReduction(instance) : new SatReduction(instance), job);
        });

    internal Subject Load(CheckOptions options)
    {
        lock (_loading)
        {
            if (Subjects.VariantOf(Name, options) is var variant && _loaded?.Variant != variant)
                _loaded = (variant, _load(options, options.NewBudget().For(Name)));
            return _loaded.Value.Subject;
        }
    }

    /// <summary>For what takes every state whole: a recording comes as a chain of them.</summary>
    private Model LoadWhole(CheckOptions options) =>
        Load(options) as Model ?? RecordingCases.AsChain((RecordingFile)Load(options), options);

    private (PlannedCheck Check, MeasureSum[] Sums) Parse(string formula, IEnumerable<string> sums, CheckOptions options)
    {
        Batch.RequireOrder(Name, [formula]);
        var planner = new Planner(options, Name);
        (MeasureSum[] parsed, PlannedCheck check) = (
            [.. sums.Select(planner.SumOf).DistinctBy(sum => $"{sum}")],
            planner.ForFormula(formula)
        );
        if (check.Fault is not null)
            throw check.Fault;
        planner.RequireConstantsUsed();
        return (check with { Options = options.For(Load(options)).For(check.Formula!) }, parsed);
    }

    private T Run<T>(CheckOptions? options, Func<CheckOptions, T> job)
        where T : Report =>
        DeepStack.Run(() =>
        {
            if (options?.Output is { } output)
                OutputFiles.RequireUsable(output, ModelLoader.FilesOf(Name));
            CheckOptions own = CheckOptions.ForJob(options);
            T report = job(own);
            Subject? subject = _loaded?.Subject;
            report.Inputs = [.. ModelLoader.FilesOf(Name), .. subject?.Source.OtherFiles ?? []];
            report.Warnings = [.. subject is null ? [] : UnusedOptions.Of(subject, own), .. report.Warnings];
            return report;
        });
}
