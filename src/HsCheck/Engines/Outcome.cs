using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Sat.Proving;

namespace HsCheck.Engines;

/// <summary>What an engine found out about a formula, in any logic.</summary>
internal abstract record Outcome
{
    private Outcome() { }

    /// <summary>The states of its counterexample; null if there is none.</summary>
    public virtual int? Length => null;

    public sealed record Proved : Outcome
    {
        /// <summary>
        /// From the SAT engine: the check as a netlist, and the inductive invariant that excludes its bad signal.
        /// </summary>
        public (Netlist Check, Answer.Unreachable Proof)? Invariant { get; init; }
    }

    /// <summary>
    /// The model fails the formula. Showing how may cost more than finding it out, so that waits until it is asked for.
    /// </summary>
    public sealed record Refuted(Func<Refutation> Build) : Outcome
    {
        public Refutation Refutation => field ??= Build();

        public override int? Length => Refutation.Trace.States.Length;
    }

    /// <summary>A recording fails the formula on these of its first rows.</summary>
    public sealed record RefutedByRows(RowRange Rows) : Outcome
    {
        public override int? Length => Rows.Length;
    }
}

/// <summary>A path from an initial state that shows a formula to be false.</summary>
/// <param name="Trace">The path.</param>
/// <param name="IsShortest">Whether it is established that no shorter one exists.</param>
internal sealed record Refutation(Trace Trace, bool IsShortest = false)
{
    /// <summary>In linear time, the run that the path begins, and on which the formula is false.</summary>
    public Trace? Run { get; init; }

    /// <summary>
    /// For CTL, the subformulas that the path was made to show, each at an index, and the index where its piece ends. A piece
    /// without an end is the lasso.
    /// </summary>
    public IReadOnlyDictionary<(Formula Formula, int Index), int?> Pieces { get; init; } = new Dictionary<(Formula, int), int?>();
}
