//! What Windows needs and no dependency offers safely: files dropped on a window that ggez has opened
//! with winit's drag and drop turned off, and closing the console that a double click brings.

#![expect(unsafe_code, reason = "these are calls of the system's own")]

use std::cell::RefCell;
use std::ffi::OsString;
use std::os::windows::ffi::OsStringExt;
use std::path::PathBuf;
use std::ptr;

use ggez::winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use ggez::winit::window::Window;
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
use windows_sys::Win32::UI::Shell::{
    DefSubclassProc, DragAcceptFiles, DragFinish, DragQueryFileW, HDROP, SetWindowSubclass,
};
use windows_sys::Win32::UI::WindowsAndMessaging::WM_DROPFILES;

thread_local! {
    static DROPPED: RefCell<Option<PathBuf>> = const { RefCell::new(None) };
}

/// Does both for a window that this thread has just opened.
pub fn adopt(window: &Window) {
    if let Ok(RawWindowHandle::Win32(handle)) = window.window_handle().map(|handle| handle.as_raw())
    {
        let handle = handle.hwnd.get() as HWND;
        // SAFETY: the window is alive and belongs to this thread, and the procedure keeps no data.
        unsafe {
            SetWindowSubclass(handle, Some(hear_drops), 0, 0);
            DragAcceptFiles(handle, true.into());
        }
    }

    // A console that no shell shares was made for this process alone.
    let mut processes = [0; 2];
    // SAFETY: the list has room for as many as it is said to.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 {
            FreeConsole();
        }
    }
}

/// The file that was last dropped on the window, once.
pub fn take_dropped_file() -> Option<PathBuf> {
    DROPPED.take()
}

unsafe extern "system" fn hear_drops(
    window: HWND,
    message: u32,
    first: WPARAM,
    second: LPARAM,
    _id: usize,
    _data: usize,
) -> LRESULT {
    if message != WM_DROPFILES {
        // SAFETY: the message is passed on just as it came.
        return unsafe { DefSubclassProc(window, message, first, second) };
    }

    let files = first as HDROP;
    // SAFETY: this message's first parameter is a list of files, which is ours until it is finished
    // with. The buffer has room for the name and its terminator.
    let name = unsafe {
        let length = DragQueryFileW(files, 0, ptr::null_mut(), 0);
        let mut name = vec![0; length as usize + 1];
        let length = DragQueryFileW(files, 0, name.as_mut_ptr(), length + 1);
        DragFinish(files);
        name.truncate(length as usize);
        name
    };
    DROPPED.set(Some(OsString::from_wide(&name).into()));
    0
}
