using Microsoft.ML;
using ScaCsp.MLNet.IO;

namespace Samples;

/// <summary>The code of docs/study.md.</summary>
internal static class ManyPeople
{
    /// <summary>Takes a way to write a simulated recording, given its name and seed, into the folder.</summary>
    public static void Run(MLContext ml, TrialOptions trials, string parent, Func<string, int, string> write)
    {
        string folder = Directory.CreateDirectory(Path.Combine(parent, "people")).FullName;
        for (int file = 0; file < 6; file++)
            write(Path.Combine("people", $"sub-{file / 2 + 1}_day{file % 2 + 1}.csv"), 10 + file);

        Study study = Study.Run(ml, folder, new StudyOptions
        {
            Experiment = new() { Trials = trials },
            Evaluation = new() { Methods = ["scacsp", "auto"] },
            Protocol = StudyProtocol.Days,
        });
        foreach (StudyMean mean in study.Means)
            Console.WriteLine($"{mean.Method}: {mean.Accuracy.Mean:P1}, from {mean.Accuracy.Low:P1} to {mean.Accuracy.High:P1}");
        File.WriteAllText(Path.Combine(folder, "study.html"), study.ToHtml());

        Console.WriteLine($"On simulated people; the study's JSON has {study.ToJson().Length} characters");
    }
}
