using System.Diagnostics;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Models.Systems;

/// <summary>
/// Opens the whole structure of any model, within <see cref="Subject.Use"/>. A null policy is the format's own. An error says
/// that the policy forbids a deadlock which the model has, or that the model is too large to list.
/// </summary>
internal static class Structures
{
    /// <summary>In the form that needs no conversion.</summary>
    public static Structure Open(this Model model, DeadlockPolicy? policy, Budget budget) =>
        model is CircuitModel gates ? gates.Open(model.PolicyFor(policy), budget) : model.OpenListed(policy, budget);

    public static ListedStructure OpenListed(this Model model, DeadlockPolicy? policy, Budget budget) =>
        model switch
        {
            ListedModel listed => listed.Open(model.PolicyFor(policy), budget),
            CircuitModel gates => gates.List(model.PolicyFor(policy), budget).Listed,
            _ => throw new UnreachableException(),
        };

    public static DeadlockPolicy PolicyFor(this Model model, DeadlockPolicy? asked) => asked ?? model.Source.DefaultDeadlocks;
}
