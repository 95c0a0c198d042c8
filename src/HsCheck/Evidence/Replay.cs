using HsCheck.Engines;
using HsCheck.Engines.Runs;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>The checks that an engine's answer must pass. A failure is a fault in hscheck, and never becomes a verdict.</summary>
internal static class Replay
{
    public static void Require(bool condition, string failure)
    {
        if (!condition)
            throw new InvalidOperationException($"replay failed: {failure}");
    }

    /// <summary>Requires a path to start in an initial state, and gives its steps.</summary>
    public static Move[] RequireInitial(Problem problem, Walk walk)
    {
        Require(
            problem.Space.Initial.Contains(walk.States[0]) && problem.Structure.Vocabulary.MayBeInitial(walk.States[0]),
            "the counterexample does not start in an initial state"
        );
        RequireSteps(problem, walk);
        return problem.Structure.Vocabulary.MovesAlong(
            walk.Loop is { } loop ? [.. walk.States, walk.States[loop]] : walk.States,
            walk.Steps
        );
    }

    public static Walk RequireTrack(Problem problem, int[] states)
    {
        Require(states.Length >= problem.MinLength, "a track is too short");
        return RequirePath(problem, states);
    }

    /// <summary>Requires states to follow each other, and picks inputs for their steps.</summary>
    public static Walk RequirePath(Problem problem, int[] states)
    {
        for (int i = 1; i < states.Length; i++)
            Require(problem.Space.HasTransition(states[i - 1], states[i]), "a track takes a step that the model lacks");
        Walk walk = Walk.Along(problem.Structure.Home.Space, states);
        RequireSteps(problem, walk);
        return walk;
    }

    /// <summary>Requires a witness of A, Ā, B̄ or Ē to be a track that stands in that relation.</summary>
    public static void RequireRelated(Problem problem, ReadOnlySpan<int> track, Relation relation, int[] witness)
    {
        RequireTrack(problem, witness);
        bool isRelated = relation switch
        {
            Relation.A => witness[0] == track[^1],
            Relation.ABar => witness[^1] == track[0],
            Relation.BBar => witness.Length > track.Length && witness.AsSpan().StartsWith(track),
            _ => witness.Length > track.Length && witness.AsSpan().EndsWith(track),
        };
        Require(isRelated, $"a witness does not stand in the relation {relation.Symbol()}");
    }

    /// <summary>Where the model has a second way to evaluate atoms, requires it to agree along a path.</summary>
    public static void RequireAtoms(Problem problem, Formula formula, Walk walk)
    {
        if (problem.Structure.Model.Native == Representation.Listed)
            return;
        (Atom Atom, StateSet Holds)[] atoms =
        [
            .. StateAtoms
                .In(formula)
                .Select(atom => (atom, problem.Expressions.Atoms.TruthOf(atom).Holds))
                .DistinctBy(entry => entry.Holds),
        ];
        foreach (
            int index in Enumerable
                .Range(0, walk.States.Length)
                .DistinctBy(index => index < walk.Steps.Length ? walk.Steps[index] : -1)
        )
        {
            bool hasStep = index < walk.Steps.Length;
            foreach (
                (Atom atom, StateSet holds) in atoms.Where(entry =>
                    (hasStep || !entry.Holds.IsOnSteps) && entry.Atom is not Letter { Name: Structure.DeadlockLetter }
                )
            )
            {
                bool? second = problem.Structure.Vocabulary.SecondOpinion(atom, hasStep ? walk.Steps[index] : walk.States[index]);
                Require(
                    second != !walk.Meets(holds, index),
                    $"the diagrams and the interpreter disagree on {Names.Cite(atom.ToString())}"
                );
            }
        }
    }

    /// <summary>Requires a lasso to be fair, and says where each condition is met.</summary>
    public static List<(string Condition, int Index)> RequireFair(
        Problem problem,
        Fairness fairness,
        Walk lasso,
        bool hasCompassion
    )
    {
        IEnumerable<Formula> owed = fairness
            .Compassions.Where(compassion => hasCompassion && IndexOf(compassion.If) >= 0)
            .Select(compassion => compassion.Then);
        List<(string Condition, int Index)> met =
        [
            .. fairness.Justice.Concat(owed).Select(condition => (condition.Brief, IndexOf(condition))),
        ];
        Require(met.TrueForAll(entry => entry.Index >= 0), "a lasso is not fair");
        return met;

        int IndexOf(Formula condition)
        {
            StateSet set = problem.Expressions.Where(condition);
            int index = Enumerable
                .Range(lasso.Loop!.Value, lasso.States.Length - lasso.Loop.Value)
                .FirstOrDefault(index => lasso.Meets(set, index), -1);
            if (index >= 0)
                RequireAtoms(problem, condition, new Walk([lasso.States[index]], [lasso.Steps[index]]));
            return index;
        }
    }

    private static void RequireSteps(Problem problem, Walk walk)
    {
        Structure structure = problem.Structure;
        foreach ((int index, int step) in walk.Steps.Index())
        {
            (int source, int target) = (walk.States[index], walk.States[walk.IndexAt(index + 1)]);
            bool isAddedLoop =
                structure.Policy == DeadlockPolicy.Loop && source == target && structure.Deadlocks.Contains(source);
            Require(
                isAddedLoop || (structure.Vocabulary.IsStep(source, step, target) ?? problem.Space.HasTransition(source, target)),
                "a path takes a step that the model lacks"
            );
        }
    }
}
