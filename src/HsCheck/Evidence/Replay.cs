using HsCheck.Engines.Tableaux;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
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

    /// <summary>Requires a trace to be a path from an initial state, and gives its steps.</summary>
    public static Move[] RequireInitial(Structure structure, Trace trace)
    {
        Require(
            trace.RepeatsFrom is not { } start || structure.Numbering.LookAlike(trace.States[start], trace.States[^1]),
            "a loop does not close on its cone"
        );
        return TraceReplay.RequireInitial(structure.Interpretation, structure.Policy, trace);
    }

    /// <summary>Requires states to follow each other from the first, which is a state of the whole model.</summary>
    public static Trace RequirePath(Problem problem, int[] states)
    {
        Structure structure = problem.Structure;
        Trace trace = structure.Numbering.TraceOf(Walk.Along(problem.Space, states), first: states[0]);
        TraceReplay.RequirePath(structure.Interpretation, structure.Policy, trace);
        return trace;
    }

    public static Trace RequireTrack(Problem problem, int[] states)
    {
        Require(states.Length >= problem.MinLength, "a track is too short");
        return RequirePath(problem, states);
    }

    /// <summary>
    /// Requires a witness of A, Ā, B̄ or Ē to be a track in that relation, and gives it in states of the whole model.
    /// </summary>
    public static int[] RequireRelated(Problem problem, ReadOnlySpan<int> track, Relation relation, int[] witness)
    {
        // Ahead, a witness may have come from a cone, whose states lack the other variables.
        (Numbering numbering, int[] own) = (problem.Structure.Numbering, track.ToArray());
        bool LookAlike(int one, int other) =>
            one == other || numbering.LookAlike(numbering.ValuationOf(one), numbering.ValuationOf(other));
        bool isRelated = relation switch
        {
            Relation.A => LookAlike(witness[0], track[^1]),
            Relation.ABar => witness[^1] == track[0],
            Relation.BBar => witness.Length > track.Length && own.Zip(witness, LookAlike).All(isAlike => isAlike),
            _ => witness.Length > track.Length && witness.AsSpan().EndsWith(track),
        };
        Require(witness.Length >= problem.MinLength, "a track is too short");
        Require(isRelated, $"a witness does not stand in the relation {relation.Symbol()}");

        // What it shares with the track has been replayed, and the rest goes on from there.
        int shared = relation == Relation.BBar ? track.Length - 1 : 0;
        int[] rest = relation is Relation.A or Relation.BBar ? [track[^1], .. witness[(shared + 1)..]] : witness;
        return [.. track[..shared], .. RequirePath(problem, rest).States.Select(numbering.NumberOf)];
    }

    /// <summary>Where the model has a second way to evaluate atoms, requires it to agree along a path.</summary>
    public static void RequireAtoms(Problem problem, Formula formula, Trace trace, Walk walk) =>
        RequireAtoms(
            problem,
            formula,
            trace,
            walk,
            Enumerable.Range(0, walk.States.Length).DistinctBy(index => index < walk.Steps.Length ? walk.Steps[index] : -1)
        );

    private static void RequireAtoms(Problem problem, Formula formula, Trace trace, Walk walk, IEnumerable<int> indices)
    {
        if (problem.Structure.Model.Native == Representation.Listed)
            return;
        (Atom Atom, StateSet Holds)[] atoms =
        [
            .. Resolution.AtomsIn(formula)
                .Select(atom => (atom, problem.Expressions.Atoms.TruthOf(atom).Holds))
                .DistinctBy(entry => entry.Holds),
        ];
        foreach (int index in indices)
        {
            bool hasStep = index < walk.Steps.Length;
            foreach (
                (Atom atom, StateSet holds) in atoms.Where(entry =>
                    (hasStep || !entry.Holds.IsOnSteps) && entry.Atom is not Letter { Name: Structure.DeadlockLetter }
                )
            )
            {
                bool? second = problem.Structure.Interpretation.SecondOpinion(atom, trace, index);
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
        FairnessConditions fairness,
        Trace trace,
        Walk lasso
    )
    {
        IEnumerable<Formula> owed = fairness
            .Compassions.Where(compassion => IndexOf(compassion.If) >= 0)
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
                RequireAtoms(problem, condition, trace, lasso, [index]);
            return index;
        }
    }
}
