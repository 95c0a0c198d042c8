using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Sentences;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>All endless runs of some names: what requirements are about before there is a model. One thread uses it at a time.</summary>
/// <param name="signature">The names.</param>
/// <param name="options">The limits, and how long a step lasts.</param>
internal sealed class World(Signature signature, CheckOptions options)
{
    private Watches? _watches;
    private readonly Dictionary<string, bool> _areNeverNegative = [];
    private readonly Dictionary<Formula, (Formula Coded, FreeName[] Names)> _known = [];

    public Signature Signature => signature;

    public Watches Watches => _watches ??= new Watches(this);

    /// <summary>Starts a new circuit. Each question pays a little for all of it, so watches that are done with must go.</summary>
    public void ForgetWatches() => _watches = null;

    public TimeAmount Every => TimeAmount.Of(options.Every);

    /// <summary>Each question has the whole time limit.</summary>
    public Budget NewBudget() => options.NewBudget();

    /// <summary>Runs one question within its own limits, and gives the one that it reaches.</summary>
    public LimitReachedException? Try(Action<Budget> question)
    {
        Budget budget = NewBudget();
        try
        {
            question(budget);
            return null;
        }
        catch (Exception fault) when (budget.AsLimit(fault) is { } limit)
        {
            return limit;
        }
    }

    public CheckOptions OptionsFor(Semantics semantics) =>
        new()
        {
            Every = options.Every,
            Semantics = semantics,
            Time = Time.Linear,
            Tuning = options.Tuning,
            IsNeverNegative = IsNeverNegative,
        };

    public Formula Coded(Requirement requirement) => Known(requirement.Formula).Coded;

    /// <summary>The names of some requirements: the inputs first, and otherwise as they are met.</summary>
    public FreeName[] NamesIn(params IEnumerable<Requirement> requirements) =>
        [.. requirements.SelectMany(each => Known(each.Formula).Names).Distinct().OrderBy(name => !name.Declaration.IsInput)];

    /// <summary>What holds just where a requirement does, as a formula of its own.</summary>
    public Formula FormulaOf(Requirement requirement, Formula spelling) =>
        requirement.Ends is { } ends
            ? Failure.NoneOf(ObligationsOf(spelling).SelectMany(ends).Where(each => !each.IsAtDeadEnd))
            : spelling;

    public Obligations[] ObligationsOf(Formula sentences) =>
        [.. Sentence.In(sentences).Select(each => Obligations.Of(each.Sentence, Every, IsNeverNegative))];

    /// <summary>Decides a requirement on a lasso with the ordinary engines, which share nothing with the watches.</summary>
    /// <exception cref="LimitReachedException">A limit was reached.</exception>
    public CheckResult Replay(Run run, Requirement requirement, bool wantsExample = false)
    {
        CheckOptions own = OptionsFor(requirement.Semantics) with
        {
            IsReplay = true,
            Witness = wantsExample,
            Format = ReportFormat.Text,
            Timeout = options.Timeout,
            MaxMemoryBytes = options.MaxMemoryBytes,
            Cancellation = options.Cancellation,
        };
        Model model = FreeModels.OfRun(run.Rows, run.Loop!.Value, NewBudget());
        CheckResult result = FormulaCheck.Check(model, FormulaOf(requirement, signature.Plain(requirement.Formula)), own)[0];
        return result.Limit is { } limit ? throw limit : result;
    }

    /// <summary>Decides it on a run's first states, as on a recording.</summary>
    /// <inheritdoc cref="Replay"/>
    public CheckResult ReplayRows(Run run, Requirement requirement)
    {
        CheckOptions own = OptionsFor(requirement.Semantics) with
        {
            IsReplay = true,
            Format = ReportFormat.Text,
            Timeout = options.Timeout,
            Cancellation = options.Cancellation,
        };
        CheckResult result = FormulaCheck.Check(FreeModels.OfRows(run.Rows), signature.Plain(requirement.Formula), own)[0];
        return result.Limit is { } limit ? throw limit : result;
    }

    /// <summary>Gives a requirement's errors before any question is asked.</summary>
    /// <exception cref="InputException">It does not fit its names.</exception>
    public Warning[] Validate(Requirement requirement)
    {
        (Budget budget, Formula formula) = (NewBudget(), Coded(requirement));
        Model model = FreeModels.OnGates(NamesIn(requirement), budget);
        return model.Use(
            () => budget,
            _ => PreparedModel.Use(model, formula, OptionsFor(requirement.Semantics), budget, prepared =>
                {
                    Resolving.Property property = prepared.Resolve(budget);
                    if (formula.Language == Language.Sentence)
                        ObligationsOf(formula);
                    return (Warning[])[.. property.Warnings];
                })
        );
    }

    private (Formula Coded, FreeName[] Names) Known(Formula formula) =>
        _known.TryGetValue(formula, out (Formula, FreeName[]) known)
            ? known
            : _known[formula] = (signature.Coded(formula), signature.NamesIn(formula));

    /// <summary>It is the types that say so, and not the values on one run. Those of <c>prev</c> are the same.</summary>
    private bool IsNeverNegative(Measure measure)
    {
        string text = $"{measure.Number}";
        if (_areNeverNegative.TryGetValue(text, out bool known))
            return known;
        Operand number = new Logic.Parsing.FormulaParser(new SourceText("<measure>", text)).ParseOperand(text);
        (Formula never, Budget budget) = (ClaimParts.NeverNegative(new Measure(MeasureKind.Sum, Number: number)), NewBudget());
        CheckOptions own = new() { Semantics = Semantics.NonStrict, Tuning = options.Tuning };
        return _areNeverNegative[text] = BareCheck.Holds(FreeModels.Of(signature.NamesIn(never), budget), never, own, budget);
    }
}
