using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>A search for a fair run from an initial state that makes a claim true.</summary>
internal interface IRunSearch
{
    bool Succeeds();

    /// <summary>
    /// Such a run, once the search has succeeded. Beyond a horizon it may be only the part that settles the claim.
    /// </summary>
    Walk Run();
}

/// <summary>The search for a claim about the future that is linear from the first step on.</summary>
internal sealed class LinearSearch(StateSpace space, LinearClaims future, Claim claim) : IRunSearch
{
    private StateSet Starts => field ??= future.States(claim) & space.Initial;

    /// <summary>Null if the claim is not of this kind.</summary>
    public static LinearSearch? Of(Claim claim, SearchProblem problem, LinearClaims future) =>
        future.IsLinear(claim) ? new LinearSearch(problem.Space, future, claim) : null;

    public bool Succeeds() => !Starts.IsEmpty;

    public Walk Run() => future.PathFrom(claim, Starts);
}
