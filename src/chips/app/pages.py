"""The routes that show something."""

import json
from dataclasses import asdict
from io import BytesIO
from typing import Annotated, Any
from zipfile import ZIP_DEFLATED, ZipFile

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import FileResponse

from chips.app import examples, texts
from chips.app.case import Case, State
from chips.app.desk import Desk
from chips.app.forms import FORMS, Form
from chips.app.progress import read_progress
from chips.app.promoted import promoted_models
from chips.app.rendering import page

# The commands' pages style themselves and run nothing.
_RESULT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'self'"

router = APIRouter()


def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


def _form(verb: str) -> Form:
    if verb not in FORMS:
        raise HTTPException(404)
    return FORMS[verb]


TheDesk = Annotated[Desk, Depends(_desk)]
TheForm = Annotated[Form, Depends(_form)]


@router.get("/")
def home(desk: TheDesk) -> Response:
    cases, unreadable = desk.cases()
    questions = [FORMS[verb] for verb in examples.VERBS]
    return page("home.html", questions=questions, cases=cases, unreadable=unreadable)


@router.get("/new/{verb}")
def empty_form(desk: TheDesk, form: TheForm) -> Response:
    return _form_page(desk, form, None)


@router.get("/cases/{case_id}")
def case_page(desk: TheDesk, case_id: str) -> Response:
    case = desk.case(case_id)
    if case.is_busy:
        return page("working.html", case=case, progress=read_progress(case.progress_file))
    if case.state == State.ANSWERED:
        command = desk.commands.line(case)
        return page(
            "answered.html", case=case, preview=_preview(case), files=_downloads(case), command=command
        )
    if case.can_run:
        return page("review.html", case=case, preview=_preview(case))
    return _form_page(desk, case.form, case)


@router.get("/cases/{case_id}/edit")
def filled_form(desk: TheDesk, case_id: str) -> Response:
    case = desk.case(case_id)
    return _form_page(desk, case.form, case) if case.can_run else case_page(desk, case_id)


@router.get("/cases/{case_id}/progress")
def progress(desk: TheDesk, case_id: str) -> dict[str, Any]:
    case = desk.case(case_id)
    return {"state": case.state, **asdict(read_progress(case.progress_file))}


@router.get("/cases/{case_id}/result/{name}")
def result_file(desk: TheDesk, case_id: str, name: str) -> Response:
    case = desk.case(case_id)
    if name not in _downloads(case):
        raise HTTPException(404)
    file = case.result / name
    download = None if file == case.page else file.name
    return FileResponse(file, filename=download, headers={"Content-Security-Policy": _RESULT_POLICY})


@router.get("/cases/{case_id}/result.zip")
def whole_result(desk: TheDesk, case_id: str) -> Response:
    case = desk.case(case_id)
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name in _downloads(case):
            archive.write(case.result / name, name)
    return Response(packed.getvalue(), media_type="application/zip")


@router.get("/cases/{case_id}/delete")
def deletion_page(desk: TheDesk, case_id: str) -> Response:
    """Also for a case whose record does not open."""
    folder = desk.folder_of(case_id)
    case = next((case for case in desk.cases()[0] if case.folder == folder), None)
    return page("delete.html", case=case, case_id=case_id)


def _form_page(desk: Desk, form: Form, case: Case | None) -> Response:
    values = case.settings if case else {}
    mistake = case.mistake if case else ""
    return page(
        "form.html",
        form=form,
        case=case,
        values=values,
        unfolded=any(values.get(setting.key) or setting.key in mistake for setting in form.more),
        held={place.key: texts.held(case, place.key) if case else {} for place in form.places},
        pasted=texts.pasted(case) if case else "",
        models=promoted_models(desk.folder.parent) if form.verb == "predict" else None,
    )


def _downloads(case: Case) -> list[str]:
    return sorted(file.name for file in case.result.glob("[!.]*"))


def _preview(case: Case) -> Any:
    return json.loads(case.preview_file.read_bytes())
