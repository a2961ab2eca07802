namespace Sukp.Api.Tests.Support;

/// <summary>The manual's instance with budgets, a rule, a requirement, names and a pin.</summary>
public static class Launches
{
    public static string Json { get; } =
        Manual.Blocks("docs/questions.md", "json").First(block => block.Contains("budgets"));

    public static async Task<string> StoreAsync(Client api) =>
        (await api.PostAsync("/v1/instances", Json)).Expect(201).Id;
}
