using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Input;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// One property's way to a result, on a model or on one case of a recording: decide, replay, question, explain. A limit keeps
/// whatever is settled by then.
/// </summary>
internal abstract class Trial(CheckResult undecided, CheckOptions options)
{
    /// <summary>Whether only the verdict and the warnings are wanted.</summary>
    public bool IsBrief { get; init; }

    protected CheckResult Result { get; set; } = undecided;

    protected List<Warning> Warnings { get; } = [];

    protected CheckOptions Options => options;

    protected abstract Property Property { get; }

    protected abstract Budget Budget { get; }

    /// <summary>Whether it is known from elsewhere that a pass is not empty.</summary>
    protected virtual bool IsPutToTest => false;

    public CheckResult Check() =>
        Run(() =>
        {
            Outcome outcome = Decide();
            bool holds = outcome is Outcome.Proved;
            Func<ExplanationRoom, Explanation>? explain = holds || IsBrief ? null : Replay(outcome);
            Result = Result with { Verdict = holds ? Verdict.Holds : Verdict.Violated };
            Warnings.AddRange(DoubtsOn(holds));
            if (options.IncludesCertificate)
            {
                Optionally("making the certificate", Certifier.None, () =>
                    Result = Result with { Certificate = Certify(outcome) }
                );
            }

            if (holds)
                Question();
            else if (explain is not null)
                Explain(explain);
        });

    /// <summary>The formula's value on a track. Without one, that is all of a recording.</summary>
    public CheckResult Evaluate(WrittenTrack? track) =>
        Run(() =>
        {
            (bool value, Func<ExplanationRoom, Explanation> explain) = ValueOn(track);
            Result = Result with { Verdict = value ? Verdict.Holds : Verdict.Violated };
            Warnings.AddRange(CautionsOn(track, value));
            Explain(explain);
        });

    /// <summary>Decides the property, and gives the warnings about its names and its source.</summary>
    protected abstract Outcome Decide();

    /// <summary>Decides another formula about the same atoms, with the engines that gave the verdict.</summary>
    protected abstract Outcome Decide(Property other);

    /// <summary>Checks a counterexample and puts it in the result. Explaining it checks the rest.</summary>
    protected abstract Func<ExplanationRoom, Explanation> Replay(Outcome refuted);

    /// <summary>The ways in which a verdict may mean less than it seems, or be another in another reading.</summary>
    protected abstract IEnumerable<Warning> DoubtsOn(bool holds);

    /// <summary>The failures of a pass that lie on paths which its logic does not see.</summary>
    protected virtual IEnumerable<Warning> HiddenFailures() => [];

    /// <summary>
    /// Puts a question about a pass to the states or the rows. It may go without an answer if that would take long.
    /// </summary>
    protected abstract IEnumerable<Warning> Ask(Func<Ground, IEnumerable<Warning>> question, bool isWholeCheck);

    /// <exception cref="LimitReachedException">There is none, and this says why.</exception>
    protected abstract Certificate Certify(Outcome outcome);

    /// <summary>A replayed counterexample to a formula that denies what a witness should show; null if that holds.</summary>
    protected abstract Counterexample? Refute(Property denial);

    protected abstract (bool Value, Func<ExplanationRoom, Explanation> Explain) ValueOn(WrittenTrack? track);

    /// <summary>The cautions of the readings that give a track another value.</summary>
    protected abstract IEnumerable<Warning> CautionsOn(WrittenTrack? track, bool value);

    /// <summary>The result, with what reports show beside its explanation.</summary>
    protected abstract CheckResult Illustrated(Explanation explanation);

    private void Question()
    {
        if (options.Witness)
        {
            Optionally(
                "looking for a witness",
                reason => new Warning(WarningCodes.NoWitness, $"there is no witness: {reason}"),
                FindWitness
            );
        }

        if (options.Vacuity)
        {
            Optionally(
                "looking for vacuity",
                reason => new Warning(WarningCodes.VacuityIncomplete, $"not every subformula was tried for vacuity: {reason}"),
                () => new Vacuity(other => Decide(Property.With(other)) is Outcome.Proved, Warnings).Examine(Property.Formula)
            );
        }

        if (!options.IsReplay)
            LookForSlips();
    }

    /// <summary>The ways in which a pass could never have failed.</summary>
    protected virtual void LookForSlips()
    {
        if (Array.Exists(Property.Conjuncts, SkippedStart.MayAffect))
            Warnings.AddRange(Ask(ground => SkippedStart.Find(ground, Property), isWholeCheck: true));

        if (options.Semantics == Semantics.Strict && SkippedPhase.PremisesOf(Property) is [_, ..] premises)
            Warnings.AddRange(Ask(ground => SkippedPhase.Find(ground, Property, premises), isWholeCheck: false));

        // One reason is enough, and it may have been given already. If that was a caution, it now counts.
        if (IsPutToTest || Warnings.Exists(warning => warning.Code == WarningCodes.NoFairRun))
            return;
        Warnings.AddRange(HiddenFailures());
        Warning[] slips = [.. Ask(ground => new EmptyPass(ground, Property).Find(), isWholeCheck: false)];
        slips = slips is [] ? [.. Ask(ground => UnmetPremises.Find(ground, Property), isWholeCheck: false)] : slips;
        Warnings.RemoveAll(given => given.IsCaution && Array.Exists(slips, slip => slip.Code == given.Code));
        Warnings.AddRange(Array.FindAll(slips, slip => !Warnings.Exists(given => given.Code == slip.Code)));
    }

    protected virtual void FindWitness()
    {
        Formula denial = new Examples(Property.Language, options.Semantics).ToRefute(Property.Formula);
        string path = Result.Rows is null ? "path from an initial state" : "stretch";
        Counterexample witness = Refute(Property.With(denial))
            ?? throw new LimitReachedException($"no {path} has what an example should show, such as a premise that is true");
        Result = Result with { Witness = witness, Moves = (witness.Run ?? witness).Moves };
    }

    private void Explain(Func<ExplanationRoom, Explanation> explain)
    {
        Budget.EnterPhase("explaining");
        var room = new ExplanationRoom();
        Explanation explanation = explain(room);
        Result = Result with { Explanation = explanation };
        Result = Illustrated(explanation);
        if (room.Shortfall is { } reason)
            Warnings.Add(new Warning(WarningCodes.ExplanationIncomplete, $"the explanation is cut short: {reason}"));
    }

    /// <summary>Runs a step that the verdict can do without. If it reaches a limit, a warning says so.</summary>
    private void Optionally(string phase, Func<string, Warning> lack, Action step)
    {
        try
        {
            Budget.EnterPhase(phase);
            step();
        }
        catch (Exception fault) when (Budget.AsLimit(fault) is { } limit)
        {
            Warnings.Add(lack(limit.Message));
        }
    }

    /// <summary>
    /// Lets go of the engines, so that their memory is free again by the time a limit is handled, and completes the result.
    /// </summary>
    protected abstract void Finish();

    private CheckResult Run(Action answer)
    {
        (TimeSpan started, LimitReachedException? limit) = (Budget.Elapsed, Budget.Expiry);
        try
        {
            if (limit is null)
                answer();
        }
        catch (Exception fault)
            when (fault is LimitReachedException or OutOfMemoryException or InsufficientExecutionStackException)
        {
            Finish();
            limit = Budget.AsLimit(fault);
        }

        Finish();
        if (limit is not null && Result.Verdict != Verdict.Unknown)
        {
            Warnings.Add(
                new Warning(
                    WarningCodes.ExplanationIncomplete,
                    $"the verdict could not be examined and explained: {limit.Message}"
                )
            );
        }

        if (options.IncludesCertificate && Result.Verdict == Verdict.Unknown)
            Warnings.Add(Certifier.None("the check is not decided"));
        return Result with
        {
            Limit = Result.Verdict == Verdict.Unknown ? limit : null,
            Warnings = Warnings.Count == 0 ? Array.Empty<Warning>() : Warnings,
            Elapsed = Budget.Elapsed - started,
        };
    }
}
