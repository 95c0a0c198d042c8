using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Specs;

/// <summary>One entry of a run: a formula to check on a model, or the fault that stands in its place.</summary>
/// <param name="Name">The name in reports.</param>
/// <param name="Model">The model's path as it was given, or <c>-</c>; empty if it is not known.</param>
/// <param name="Options">The command line's options, completed from the spec.</param>
internal sealed record PlannedCheck(string Name, string Model, CheckOptions Options)
{
    /// <summary>Null if it could not be read.</summary>
    public Formula? Formula { get; init; }

    /// <summary>The text of a formula that did not parse.</summary>
    public string? Unparsed { get; init; }

    public string FormulaText => Formula?.ToString() ?? Unparsed ?? "";

    public bool ExpectsViolation { get; init; }

    /// <inheritdoc cref="SpecCheck.IsTentative"/>
    public bool IsTentative { get; init; }

    public string? SpecFile { get; init; }

    /// <summary>The files that its spec includes.</summary>
    public IReadOnlyList<string> Included { get; init; } = [];

    public Warning? OnName { get; init; }

    /// <summary>Whether this entry stands for all the model's own properties, which are known only once it is read.</summary>
    public bool StandsForProperties { get; init; }

    /// <summary>Those of them that are wanted; null for all.</summary>
    public NamePatterns? Only { get; init; }

    /// <summary>The model's own property that this is, if it is one.</summary>
    public ModelProperty? Property { get; init; }

    /// <summary>Whether the command line names other models for the same checks.</summary>
    public bool IsOneOfMany { get; init; }

    /// <summary>The case of a recording that this is for.</summary>
    public string? Case { get; init; }

    /// <summary>Whether it has a name apart from its formula.</summary>
    public bool IsNamed => SpecFile is not null || Property is not null || StandsForProperties;

    /// <summary>The name, with the module instance that tells it from its twins.</summary>
    public string Title => Property?.Instance is { } instance ? $"{Name} in {instance}" : Name + CaseSuffix;

    public string CaseSuffix => Case is null ? "" : $" in case {Names.Cut(Names.Spell(Case), 100)}";

    /// <summary>The statement in the spec file, or the property's keyword.</summary>
    public SourceLocation? Location { get; init; }

    /// <summary>What went wrong before the check could start.</summary>
    public Exception? Fault { get; init; }
}

/// <summary>
/// A planned check and what became of it: a result, or the fault that prevented one. Every report renders these.
/// </summary>
internal sealed record CheckOutcome(PlannedCheck Planned, CheckResult? Result, Exception? Fault = null)
{
    /// <inheritdoc cref="PlannedCheck.Case"/>
    public string? Case { get; init; }

    /// <summary>The check with its case. All cases share the one that was planned.</summary>
    public PlannedCheck Check => Case is null ? Planned : Planned with { Case = Case };

    /// <summary>Where its certificate was written.</summary>
    public (string Model, string Witness)? CertificatePaths { get; init; }

    public Status Status =>
        StatusOfVerdict <= Status.Unknown && Warnings.Count > 0 && Denied.Any() ? Status.Failed : StatusOfVerdict;

    /// <summary>The warnings that keep the check from passing.</summary>
    public IEnumerable<Warning> Denied => Warnings.Where(Planned.Options.Denies);

    /// <summary>The status if no warning were denied.</summary>
    public Status StatusOfVerdict =>
        Fault is not null ? StatusOf(Fault)
        : Result!.Verdict == Verdict.Unknown ? Status.Unknown
        : Result.Verdict == Verdict.Violated == Planned.ExpectsViolation ? Status.Passed
        : Status.Failed;

    /// <summary>The verdict as reports spell it.</summary>
    public string VerdictName => Status >= Status.Error ? "error" : (Result?.Verdict ?? Verdict.Unknown).Spelling();

    public string? Message =>
        Status == Status.InternalError ? $"internal error: {Fault!.Message}" : Fault?.Message ?? Result?.Message;

    public string FormulaText => field ??= Planned.FormulaText;

    /// <summary>The formula as people read it.</summary>
    public string BriefFormula => field ??= Planned.Formula?.Opened ?? FormulaText;

    /// <summary>Known from the formula alone, so also when its model could not be read.</summary>
    public Fragment? Fragment => Planned.Formula is { } formula ? Fragment.Of(formula, Planned.Options.Time) : null;

    public Engine? Engine =>
        Result?.Engine is { } engine and not HsCheck.Engine.Auto ? engine
        : Planned.Options.Engine == HsCheck.Engine.Auto ? Fragment?.Engine
        : Planned.Options.Engine;

    public IReadOnlyList<Warning> Warnings => Result?.Warnings ?? [];

    public double Seconds => Result?.Elapsed.TotalSeconds ?? 0;

    public bool RanOutOfMemory => (Fault as LimitReachedException ?? Result?.Limit)?.IsMemory == true;

    public static Status StatusOf(Exception fault) =>
        fault switch
        {
            LimitReachedException => Status.Unknown,
            InputException => Status.Error,
            _ => Status.InternalError,
        };

    /// <summary>
    /// Runs a check, and turns whatever it throws into an outcome, of which each case has one, so that the other checks go on.
    /// </summary>
    public static CheckOutcome[] Of(PlannedCheck check, Func<Subject> load, Func<Subject, Formula, List<CheckResult>> run)
    {
        try
        {
            if (check.Fault is not null)
                return [new CheckOutcome(check, null, check.Fault)];
            Subject model = load();
            check = check with { Options = check.Options.For(model).For(check.Formula!) };
            return
            [
                .. from result in run(model, check.Formula!)
                let warned = check.OnName is { } odd ? result with { Warnings = [odd, .. result.Warnings] } : result
                select new CheckOutcome(check, warned) { Case = result.Case },
            ];
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return [new CheckOutcome(check, null, check.Options.NewBudget().AsLimit(fault) ?? fault)];
        }
    }
}
