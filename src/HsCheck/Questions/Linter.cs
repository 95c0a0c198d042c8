using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Questions;

/// <summary>
/// Asks all that <c>lint</c> does of one spec. Each finding is a property of a set of checks that no further check takes away, so one
/// way to find it, to make its set minimal and to leave it open serves them all.
/// </summary>
internal sealed class Linter(Questionnaire asked, Progress? progress)
{
    // The search for further conflicts in one part asks about at most so many of its subsets.
    private const int MostConflictQuestions = 32;

    // Among more checks, a finding is looked for in their corners first.
    private const int MostAskedAtOnce = 12;

    private readonly World _world = asked.World;
    private readonly Parts _parts = new(asked.World, [.. asked.Checks, .. asked.Fairness]);

    private Requirement[] _lastConcerned = [];

    /// <summary>Whether a set of checks has a finding.</summary>
    private delegate bool Shows(Requirement[] checks, Budget budget);

    public List<Flaw> Find()
    {
        var flaws = new List<Flaw>();
        progress?.Enter("looking for a contradiction");
        foreach (Flaw flaw in _parts.Binding.SelectMany(group => Ask(new Flaw(FlawKind.Contradiction, group), Contradict)))
        {
            if (flaw.Limit is null)
                return [flaw];
            flaws.Add(flaw);
        }

        bool hasInputs = _world.Signature.All.Any(name => name.Declaration.IsInput);
        progress?.Enter(hasInputs ? "looking for conflicts" : "looking for dead ends");
        flaws.AddRange(_parts.Guarantees.SelectMany(part => hasInputs ? Conflicts(part) : DeadEnds(part)));
        progress?.Enter("questioning each check");
        foreach ((int index, Requirement check) in asked.Checks.Index())
        {
            progress?.Checks = (index, asked.Checks.Length);
            Requirement[] others = _parts.Beside(check);
            if (check.Formula.Language == Language.Sentence)
            {
                flaws.AddRange(
                    Ask(new Flaw(FlawKind.NeverTested, others) { Check = check }, (some, budget) =>
                            HasNoRun([check], some, check.Untested, budget)
                        )
                        .Select(WithItsOwn)
                );
            }

            flaws.AddRange(
                Ask(new Flaw(FlawKind.Redundant, others) { Check = check }, (some, budget) => HasNoRun([], some, check, budget))
            );
        }

        return [.. flaws.OrderBy(flaw => flaw.Kind)];

        Flaw WithItsOwn(Flaw flaw) =>
            flaw with
            {
                Checks = [.. asked.Checks.Concat(asked.Fairness).Intersect([flaw.Check!, .. flaw.Checks])],
            };
    }

    private bool Contradict(Requirement[] some, Budget budget) =>
        _parts.Groups(some).Any(group => new RunSearch(_world, group, [], budget).Find() is null);

    /// <summary>Those that share no name with the failing one can be passed beside it, since there is no contradiction.</summary>
    private bool HasNoRun(Requirement[] own, Requirement[] others, Requirement failing, Budget budget) =>
        new RunSearch(_world, [.. own, .. _parts.Around([failing], others)], [failing], budget).Find() is null;

    /// <summary>Any other minimal set lacks a member of each that is known, so those members are left out in turn.</summary>
    private List<Flaw> Conflicts(Requirement[] part)
    {
        (List<Flaw> found, var pending, int questions) = ([], new Queue<Requirement[]>([part]), 0);
        while (pending.TryDequeue(out Requirement[]? some) && questions++ < MostConflictQuestions)
        {
            Flaw? known = found.Find(flaw => !flaw.Checks.Except(some).Any());
            Flaw[] fresh = known is not null
                ? []
                : [.. Ask(new Flaw(FlawKind.Conflict, some), (set, budget) => GameOf(set, budget).InputsWin())];
            found.AddRange(fresh.Select(flaw => flaw.Limit is null ? Shown(flaw, Forced) : flaw));
            foreach (Requirement member in (known ?? fresh.FirstOrDefault()) is { Limit: null } conflict ? conflict.Checks : [])
                pending.Enqueue(Array.FindAll(some, each => each != member));
        }

        return found;

        Game GameOf(Requirement[] set, Budget budget) =>
            new(_world, set, _parts.Around(set, _parts.Assumptions), name => name.Declaration.IsInput, budget);

        Flaw Forced(Flaw flaw, Budget budget)
        {
            (Game game, Requirement[] assumed) = (GameOf(flaw.Checks, budget), _parts.Around(flaw.Checks, _parts.Assumptions));
            (Run play, bool? dependsOnOutputs) = game.Force();
            return flaw with
            {
                Assumptions = assumed,
                DependsOnOutputs = dependsOnOutputs,
                Run = ShownRun.OfRows(_world, play, assumed, flaw.Checks),
            };
        }
    }

    private IEnumerable<Flaw> DeadEnds(Requirement[] part) =>
        from flaw in Ask(new Flaw(FlawKind.DeadEnd, part), (some, budget) =>
            DeadEndSearch.Find(_world, part, some, budget) is not null
        )
        select flaw.Limit is not null
            ? flaw
            : Shown(flaw, (_, budget) =>
                flaw with
                {
                    Run = ShownRun.OfRows(_world, DeadEndSearch.Find(_world, part, flaw.Checks, budget)!(), part, []),
                }
            );

    /// <summary>A finding stands without its run, if a limit is reached on the way to that.</summary>
    private Flaw Shown(Flaw flaw, Func<Flaw, Budget, Flaw> show)
    {
        _world.Try(budget => flaw = show(flaw, budget));
        return flaw;
    }

    /// <summary>The finding with a minimal set, or the open question, or nothing.</summary>
    private IEnumerable<Flaw> Ask(Flaw question, Shows shows)
    {
        Requirement[] concerned = question.Check is { } own ? [own, .. question.Checks] : question.Checks;
        if (!concerned.Intersect(_lastConcerned).Any())
            _world.ForgetWatches();
        _lastConcerned = concerned;
        bool isLarge = question.Checks.Length > MostAskedAtOnce,
            isFound = false;
        if (isLarge && InCorner(question, shows) is { } early)
            return [early];
        if (_world.Try(budget => isFound = shows(question.Checks, budget)) is not { } limit)
            return isFound ? [Minimal(question, shows)] : [];
        return [(isLarge ? null : InCorner(question, shows)) ?? question with { Limit = limit }];
    }

    private Flaw? InCorner(Flaw question, Shows shows)
    {
        foreach (Requirement[] corner in _parts.Corners(question.Checks, question.Check))
        {
            bool isFound = false;
            _world.Try(budget => budget.Attempt(budget.Tuning.SecondCheckSteps, () => isFound = shows(corner, budget)));
            if (isFound)
                return Minimal(question with { Checks = corner }, shows);
        }

        return null;
    }

    /// <summary>Drops ever smaller runs of checks, so that a few among many take few questions.</summary>
    private Flaw Minimal(Flaw flaw, Shows shows)
    {
        for (int size = flaw.Checks.Length; size > 0; size = size == 1 ? 0 : (size + 1) / 2)
        {
            foreach (Requirement[] dropped in flaw.Checks.Chunk(size))
            {
                (Requirement[] rest, bool isEnough) = ([.. flaw.Checks.Except(dropped)], false);
                bool isOpen = _world.Try(budget => isEnough = shows(rest, budget)) is not null;
                flaw = flaw with { Checks = isEnough ? rest : flaw.Checks, IsMinimal = flaw.IsMinimal && !(isOpen && size == 1) };
            }
        }

        return flaw;
    }
}
