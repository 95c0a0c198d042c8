using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Weighing;

/// <summary>A number for each pair of a product: a sum of values that its model state has.</summary>
/// <param name="Product">The pairs.</param>
/// <param name="Parts">Values for all model states, each with the pairs at which it counts; null for all.</param>
internal sealed record Weights(Product Product, (Levels Values, StateSet? At)[] Parts);
