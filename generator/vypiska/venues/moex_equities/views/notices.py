"""Notices of errors in documents already sent."""

from vypiska.model.correspondence import ErrorNotice
from vypiska.views.engine.declaration import Entity, View

ERROR_NOTICES = View(Entity(ErrorNotice), order=("notice_no",), owner="firm_id")
