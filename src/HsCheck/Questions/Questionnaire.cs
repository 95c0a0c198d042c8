using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Sentences;
using HsCheck.Signatures;
using HsCheck.Specs;

namespace HsCheck.Questions;

/// <summary>Some checks as requirements in one world.</summary>
internal sealed class Questionnaire
{
    /// <exception cref="InputException">A check is CTL, or the checks do not go together.</exception>
    public Questionnaire(IReadOnlyList<PlannedCheck> checks, CheckOptions options)
    {
        Checks = [.. checks.Select(RequirementOf)];
        Fairness =
        [
            .. from condition in checks.SelectMany(check => check.Options.Fairness).DistinctBy(each => $"{each}")
            select new Requirement(
                $"fairness {condition.Brief}",
                Writing.Ltl(TemporalOperator.G, Writing.Ltl(TemporalOperator.F, condition)),
                Semantics.NonStrict
            )
            {
                IsFairness = true,
                Location = condition.Origin.Source.Locate(condition.Origin.Offset),
            },
        ];
        Formula[] formulas = [.. Checks.Concat(Fairness).Select(each => each.Formula)];
        string? stated = StatedStep(checks);
        TimeAmount? assumed = stated is null ? StepLength.For(formulas) : null;
        CheckOptions limits = checks is [var only] ? only.Options : options;
        World = new World(Signature.Of(formulas, DeclarationsOf(checks)), limits with { Every = stated ?? assumed?.ToString() });
        Warnings =
        [
            .. assumed is null
                ? []
                : (Warning[])
                    [
                        Warning.Caution(
                            WarningCodes.ReadingAssumed,
                            $"a step is taken to last {assumed}; another length may give other answers, so state it with --every or an 'every' line"
                        ),
                    ],
            .. Checks.Concat(Fairness).SelectMany(World.Validate).Distinct(),
        ];
    }

    public World World { get; }

    /// <summary>One for each check, in their order.</summary>
    public Requirement[] Checks { get; }

    public Requirement[] Fairness { get; }

    public Warning[] Warnings { get; }

    /// <summary>What is taken for granted of the names without a declaration.</summary>
    public string[] Guesses => [.. World.Signature.All.Select(name => name.Guess).OfType<string>()];

    private static Requirement RequirementOf(PlannedCheck check) =>
        check.Formula! is { HasCtl: true } branching
            ? throw branching
                .Nodes(intoAtoms: true)
                .First(node => node is Temporal { Quantifier: not PathQuantifier.None })
                .Origin.Error(
                    "this is CTL, which speaks of the choices in a model; without a model there are only runs, so write a sentence, LTL or HS"
                )
            : new Requirement(check.Name, check.Formula!, check.Options.ChosenSemantics ?? Semantics.NonStrict)
            {
                Location = check.Location,
            };

    private static string? StatedStep(IReadOnlyList<PlannedCheck> checks) =>
        checks.Where(check => check.Options.Every is not null).DistinctBy(check => TimeAmount.Of(check.Options.Every)).ToArray()
            is [var first, var second, ..]
            ? throw new InputException(
                $"a step lasts {second.Options.Every} here, and {first.Options.Every} for {Names.Cite(first.Name)}; checks that are taken together need one length",
                second.Location
            )
            : checks.Select(check => check.Options.Every).FirstOrDefault(every => every is not null);

    private static Declaration[] DeclarationsOf(IReadOnlyList<PlannedCheck> checks) =>
        [
            .. from declaration in checks.Select(check => check.Options.Declared).Distinct().SelectMany(each => each)
            group declaration by declaration.Name into same
            select same.FirstOrDefault(other => other.Type != same.First().Type) is { } other
                ? throw other.Origin.Error($"{Names.Cite(other.Name)} is also declared as {same.First().Type}")
                : same.First(),
        ];
}
