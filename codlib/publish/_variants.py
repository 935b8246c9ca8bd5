"""Running the scenario chapter once for each variant, side by side."""

import tempfile
from concurrent.futures import as_completed
from pathlib import Path

import nbformat
import papermill
from tqdm import tqdm

from codlib._threads import thread_pool
from codlib.publish._cod_variant import CHAPTER, CodVariant
from codlib.publish._folder import OutputFolder
from codlib.publish._pages import comparison_page, notebook_page
from codlib.publish._summary import write_summary
from codlib.publish._tools import compile_kernels
from codlib.publish._variant_list import Variant

SUMMARY, COMPARISON = "summary.csv", "index.html"


def run_variants(variants: list[Variant], source: Path, out: Path, workers: int | None) -> None:
    """Write each sound variant's notebook and page, the summary and the comparison into `out`.

    A variant that fails gets its `error` set, and the others go on.
    """
    sound = [(variant, variant.scenario) for variant in variants if variant.scenario]
    files = [f"{variant.stem}.{suffix}" for variant, _ in sound for suffix in ("ipynb", "html")]
    folder = OutputFolder(out, "variants")
    folder.check([SUMMARY, COMPARISON, *files])
    compile_kernels()
    with tempfile.TemporaryDirectory(prefix="codlib-variants-") as scratch:
        finished = Path(scratch)
        with thread_pool(workers) as pool:  # each notebook has a process of its own
            jobs = {pool.submit(_run, *each, finished): each[0] for each in sound}
            for job in tqdm(as_completed(jobs), total=len(jobs), unit=" reports", disable=None):
                if error := job.exception():
                    cause = getattr(error, "evalue", None) or repr(error)
                    jobs[job].error = f"its notebook failed: {' '.join(cause.split())}"
        write_summary(variants, finished / SUMMARY)
        (finished / COMPARISON).write_text(comparison_page(variants, source.name), encoding="utf-8")
        folder.receive(finished)


def _run(variant: Variant, scenario: CodVariant, finished: Path) -> None:
    notebook = papermill.execute_notebook(
        str(CHAPTER),
        None,
        parameters={
            "title": variant.name,
            "description": variant.description,
            **scenario.settings(),
            "overrides": scenario.overrides,
        },
        progress_bar=False,
        extra_arguments=["--log-level=ERROR"],
    )
    notebook.metadata.papermill.input_path = CHAPTER.name  # a report is passed on; a path is not
    page = notebook_page(notebook, variant.name)
    variant.results = scenario.results()
    nbformat.write(notebook, finished / f"{variant.stem}.ipynb")
    (finished / f"{variant.stem}.html").write_text(page, encoding="utf-8")
