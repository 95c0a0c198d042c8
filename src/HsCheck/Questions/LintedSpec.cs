using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Questions;

/// <summary>What <c>lint</c> has made of one spec: its flaws, or the fault that prevented them.</summary>
internal sealed class LintedSpec
{
    public LintedSpec(string file, IReadOnlyList<PlannedCheck> planned, CheckOptions options)
    {
        File = file;
        try
        {
            Formula[] common =
            [
                .. planned.Select(check => check.Options.Fairness.AsEnumerable()).Aggregate((all, own) => all.Intersect(own)),
            ];
            ILookup<string?, PlannedCheck> byObstacle = planned.ToLookup(check =>
                check.Fault is null ? Obstacle(check, common) : throw check.Fault
            );
            LeftOut =
            [
                .. from alike in byObstacle where alike.Key is not null from check in alike select (check.Name, alike.Key),
            ];
            var asked = new Questionnaire([.. byObstacle[null]], options);
            (Checks, Guesses) = (asked.Checks, asked.Guesses);
            Warnings = Checks is []
                ?
                [
                    new Warning(
                        WarningCodes.CheckSkipped,
                        $"lint leaves out every check of '{file}', so it has asked nothing there"
                    ),
                ]
                : asked.Warnings;
            Flaws = new Linter(asked, options.Progress).Find();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Fault = options.NewBudget().AsLimit(fault) ?? fault;
        }
    }

    public string File { get; }

    public Requirement[] Checks { get; } = [];

    public (string Name, string Reason)[] LeftOut { get; } = [];

    public string[] Guesses { get; } = [];

    public Warning[] Warnings { get; } = [];

    public List<Flaw> Flaws { get; } = [];

    public Exception? Fault { get; }

    /// <summary>Why a check is no demand on each of the runs that the others speak of; null if it is one.</summary>
    private static string? Obstacle(PlannedCheck check, Formula[] commonFairness) =>
        check.ExpectsViolation ? "a refute"
        : check.Formula!.HasCtl ? "CTL"
        : check.Options.Fairness.Except(commonFairness).Any() ? "under fairness of its own"
        : null;
}
